// Package checks registers the suite's Ginkgo specs when it is imported. README.md says how to
// add a check.
package checks

// Each package has the checks whose ids start with its name.
import (
	_ "github.com/pithos-api/pithos/conformance/checks/internal/account"       // account.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/acl"           // acl.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/auth"          // auth.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/batch"         // batch.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/client"        // client.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/concurrency"   // concurrency.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/container"     // container.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/containersync" // containersync.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/copy"          // copy.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/cors"          // cors.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/cross"         // cross.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/crossdomain"   // crossdomain.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/dlo"           // dlo.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/etag"          // etag.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/expiry"        // expiry.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/form"          // form.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/group"         // group.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/hashmap"       // hashmap.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/header"        // header.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/info"          // info.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/listing"       // listing.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/model"         // model.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/move"          // move.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/namecheck"     // namecheck.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/object"        // object.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/objectversion" // objectversion.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/policy"        // policy.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/prefix"        // prefix.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/public"        // public.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/purge"         // purge.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/quota"         // quota.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/reply"         // reply.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/request"       // request.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/sharing"       // sharing.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/signin"        // signin.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/slo"           // slo.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/storagepolicy" // storagepolicy.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/symlink"       // symlink.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/tempurl"       // tempurl.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/transfer"      // transfer.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/until"         // until.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/update"        // update.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/value"         // value.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/version"       // version.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/versions"      // versions.*
	_ "github.com/pithos-api/pithos/conformance/checks/internal/website"       // website.*
)
