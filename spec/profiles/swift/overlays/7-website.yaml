overlay: 1.1.0
info:
  title: Swift's static web sites
  version: '1'
actions:
  - target: $.paths['/{account}/{container}']['put', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/WebIndex'}
      - {$ref: '#/components/parameters/WebListings'}
      - {$ref: '#/components/parameters/WebListingsCSS'}
      - {$ref: '#/components/parameters/WebListingsLabel'}
      - {$ref: '#/components/parameters/WebError'}
      - {$ref: '#/components/parameters/WebDirectoryType'}
  - target: $.paths['/{account}/{container}', '/{account}/{container}/{object}']['head', 'get']
    update:
      parameters:
        - {$ref: '#/components/parameters/WebMode'}
      responses:
        '301': {$ref: '#/components/responses/FolderMoved'}
  - target: $.paths['/{account}/{container}'].head.responses
    update:
      '200': {$ref: '#/components/responses/WebPage'}

  - target: $.components
    update:
      parameters:
        WebMode:
          name: X-Web-Mode
          in: header
          x-feature: static-web
          description: |
            A container with `Web-Index` or `Web-Listings` in its metadata is a web site to requests
            without a token, as far as its read ACL allows. `true` makes it one to a request with a token.
            A 200 for a folder is then its index object or a listing in HTML, and has that page's
            headers, not those described here.
          schema: {type: string}
          example: 'true'
        WebIndex:
          name: X-Container-Meta-Web-Index
          in: header
          x-feature: static-web
          description: The site serves the object of this name in a folder in place of the folder.
          schema: {type: string}
          example: index.html
        WebListings:
          name: X-Container-Meta-Web-Listings
          in: header
          x-feature: static-web
          description: |
            `true` has the site list a folder that has no index, in HTML. The read ACL must have
            `.rlistings`. Newer servers also take a temporary URL whose prefix covers the folder.
          schema: {type: string}
          example: 'true'
        WebListingsCSS:
          name: X-Container-Meta-Web-Listings-CSS
          in: header
          x-feature: static-web
          description: 'The style sheet of the site''s listings: an object of the container, an absolute path or a URL.'
          schema: {type: string}
          example: listing.css
        WebListingsLabel:
          name: X-Container-Meta-Web-Listings-Label
          in: header
          x-feature: static-web
          description: What the site's listings show in place of the container's path.
          schema: {type: string}
          example: example.com
        WebError:
          name: X-Container-Meta-Web-Error
          in: header
          x-feature: static-web
          description: The body of the site's 401 or 404 is the object whose name is the status and this suffix.
          schema: {type: string}
          example: error.html
        WebDirectoryType:
          name: X-Container-Meta-Web-Directory-Type
          in: header
          x-feature: static-web
          description: The site takes an empty object of this type for a folder. The default is `application/directory`.
          schema: {type: string}
          example: text/directory
      responses:
        WebPage:
          description: The container is a web site, and the headers are those of its index or its listing.
          headers:
            X-Trans-Id: {$ref: '#/components/headers/RequestId'}
            X-Openstack-Request-Id: {$ref: '#/components/headers/RequestId'}
            Date: {$ref: '#/components/headers/Date'}
        FolderMoved:
          description: The path is a folder of a web site. `Location` is the same path with a final slash.
          x-outcomes: [redirected]
          headers:
            Location: {$ref: '#/components/headers/Location'}
            X-Trans-Id: {$ref: '#/components/headers/RequestId'}
            X-Openstack-Request-Id: {$ref: '#/components/headers/RequestId'}
            Date: {$ref: '#/components/headers/Date'}
