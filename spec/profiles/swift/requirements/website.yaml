groups:
  - operations: [listObjects, getObject]
    source: Swift documentation, StaticWeb
    requirements:
      - id: website.settings
        must: A container keeps and shows the settings of its web site.
        operations: [putContainer, postContainer]
      - id: website.index
        must: A site with Web-Index serves a folder's object of that name in place of the folder.
        operations: [headContainer, listObjects, headObject, getObject]
      - id: website.object
        must: A site serves its other objects as they are.
      - id: website.missing
        must: A site answers 404 for a name that is no object or folder, and for a folder with no index while listings are off.
      - id: website.redirect
        should: A site answers 301 for a folder without its final slash, and Location adds the slash.
        operations: [headContainer, listObjects, headObject, getObject]
        source: Swift's functional tests, test_staticweb.py
      - id: website.listing
        must: With Web-Listings, a folder that has no index is an HTML page that links to what is directly in it.
      - id: website.listing.names
        must: A listing shows any name as text, and its link leads to that name.
        source: Swift documentation, StaticWeb; the HTML standard
      - id: website.listing.css
        must: A listing links to the style sheet that Web-Listings-CSS names, from any folder.
      - id: website.listing.label
        must: A listing shows Web-Listings-Label as text, in place of the container's path.
      - id: website.error
        must: With Web-Error, a site's 401 or 404 keeps its status, and has the body of the object for that status if there is one.
      - id: website.directory
        must: A site takes an empty object of Web-Directory-Type, by default application/directory, for a folder.
      - id: website.mode
        must: A request with a token gets the API's answer, unless it has X-Web-Mode.
        operations: [headContainer, listObjects, headObject, getObject]
      - id: website.mode.no-site
        should: With X-Web-Mode, a container that is no site answers 404.
        source: Swift's tests, test_container1_web_mode_explicitly_on
      - id: website.private
        must: A site shows nothing that the read ACL or a temporary URL's prefix does not allow.
      - id: website.signed
        must: If a site lists a folder at a temporary URL with a prefix, the listing's links work without a token.
      - id: cross.website
        must: However an object was made, a site serves it as its index.
        operations: [listObjects]
