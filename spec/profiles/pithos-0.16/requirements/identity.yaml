groups:
  - after: signin.key
    source: Pithos 0.16 guide, User translation catalogs; pithos-0.16/rulings.md
    requirements:
      - id: signin.catalogue
        should: The identity service's user catalogue translates the id that names a user's account to their name, and back.
