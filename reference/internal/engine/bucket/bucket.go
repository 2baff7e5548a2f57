// Package bucket keeps objects under a prefix of an S3 bucket.
package bucket

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/aws/retry"
	awshttp "github.com/aws/aws-sdk-go-v2/aws/transport/http"
	"github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/aws/aws-sdk-go-v2/service/s3/types"
	"github.com/aws/smithy-go/logging"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

const (
	// idleConnections is enough for the uploads and downloads of a busy server.
	idleConnections = 256

	// maxObject is the size of the largest block.
	maxObject = 64 << 20
)

// Bucket is safe for concurrent use.
type Bucket struct {
	client       *s3.Client
	name, prefix string
}

// Open returns the bucket at s3://NAME/PREFIX, and sends no request. The credentials and the region come from
// the AWS_* variables and files. endpoint may be empty. No error quotes either URL, which may hold a secret by mistake.
func Open(ctx context.Context, location, endpoint string) (*Bucket, error) {
	at, err := url.Parse(location)
	if err != nil || at.Scheme != "s3" || at.Host == "" || at.Port() != "" || strings.ContainsAny(location, "@?#") {
		return nil, errors.New("the bucket must be given as s3://BUCKET/PREFIX, with its credentials in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY")
	}
	connections := awshttp.NewBuildableClient().WithTransportOptions(func(t *http.Transport) {
		t.MaxIdleConns, t.MaxIdleConnsPerHost = idleConnections, idleConnections
	})
	settings, err := config.LoadDefaultConfig(ctx,
		config.WithDefaultRegion("us-east-1"), config.WithHTTPClient(connections), config.WithLogger(logging.Nop{}),
		// Older stores refuse the newer checksums, and the engine has its own.
		config.WithRequestChecksumCalculation(aws.RequestChecksumCalculationWhenRequired),
		config.WithResponseChecksumValidation(aws.ResponseChecksumValidationWhenRequired),
		config.WithRetryer(func() aws.Retryer {
			return retry.NewStandard(func(o *retry.StandardOptions) { o.MaxBackoff = time.Second })
		}))
	if err != nil {
		return nil, fmt.Errorf("reading the AWS settings: %w", err)
	}
	client := s3.NewFromConfig(settings, func(o *s3.Options) {
		if endpoint != "" {
			o.BaseEndpoint = &endpoint
		}
		o.UsePathStyle = o.BaseEndpoint != nil // Other stores seldom have a host name for each bucket.
	})
	if given := client.Options().BaseEndpoint; given != nil && !isPlainURL(*given) {
		return nil, errors.New("the bucket's endpoint must be given as http://HOST:PORT or https://HOST, without credentials")
	}
	b := &Bucket{client: client, name: at.Host}
	if prefix := strings.Trim(at.Path, "/"); prefix != "" {
		b.prefix = prefix + "/"
	}
	return b, nil
}

func isPlainURL(text string) bool {
	at, err := url.Parse(text)
	return err == nil && (at.Scheme == "http" || at.Scheme == "https") && at.Host != "" && !strings.ContainsAny(text, "@?")
}

// Put stores an object.
func (b *Bucket) Put(ctx context.Context, name string, data []byte) error {
	_, err := b.client.PutObject(ctx, &s3.PutObjectInput{Bucket: &b.name, Key: new(b.prefix + name), Body: bytes.NewReader(data)})
	return err
}

// Get returns an object, or [engine.ErrNotFound]. It may use buf for the result.
func (b *Bucket) Get(ctx context.Context, name string, buf []byte) ([]byte, error) {
	object, err := b.client.GetObject(ctx, &s3.GetObjectInput{Bucket: &b.name, Key: new(b.prefix + name)})
	if _, missing := errors.AsType[*types.NoSuchKey](err); missing {
		return nil, engine.ErrNotFound
	} else if err != nil {
		return nil, err
	}
	defer object.Body.Close() //nolint:errcheck // It has been read.
	data := bytes.NewBuffer(slices.Grow(buf[:0], int(min(max(aws.ToInt64(object.ContentLength), 0), maxObject))+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(object.Body, maxObject+1)); err != nil {
		return nil, fmt.Errorf("reading %s from the bucket: %s", name, err.Error()) // A wrapped EOF could pass for the end of an object.
	}
	return data.Bytes(), nil
}

// Delete removes an object, if it is there.
func (b *Bucket) Delete(ctx context.Context, name string) error {
	_, err := b.client.DeleteObject(ctx, &s3.DeleteObjectInput{Bucket: &b.name, Key: new(b.prefix + name)})
	if _, missing := errors.AsType[*types.NoSuchKey](err); missing {
		return nil
	}
	return err
}
