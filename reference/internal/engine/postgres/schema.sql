-- Version 1 of the schema. README.md gives the invariants.

-- The only row says what the deployment is.
CREATE TABLE pithos_deployment (
    version    integer NOT NULL,
    id         text NOT NULL,    -- the folder of its objects in the bucket
    created    timestamptz NOT NULL DEFAULT now(),
    block_size integer NOT NULL,
    block_hash text NOT NULL,
    has_bucket boolean NOT NULL,
    secret     bytea NOT NULL,   -- signs tokens
    orphans    boolean NOT NULL DEFAULT false -- a session has ended, and no server has looked for its orphans yet
);

-- The catalogue. A key is head || tail, because an index entry cannot hold every key.
CREATE TABLE pithos_entries (
    head   bytea,
    digest bytea,                -- of the tail, or empty
    tail   bytea NOT NULL,
    value  bytea NOT NULL,
    PRIMARY KEY (head, digest)
) WITH (fillfactor = 80, autovacuum_vacuum_scale_factor = 0.05);

-- A block is either in data, or in the bucket's object.
CREATE TABLE pithos_blocks (
    id       bytea PRIMARY KEY,
    checksum bigint NOT NULL,    -- CRC-32C
    damaged  boolean NOT NULL DEFAULT false,
    object   text,
    data     bytea,
    CHECK ((object IS NULL) <> (data IS NULL))
) WITH (toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 0.05);
ALTER TABLE pithos_blocks ALTER data SET STORAGE EXTERNAL; -- Compression would cost more than it saves.

-- A running process. Deleting its row ends all its leases.
CREATE TABLE pithos_sessions (
    id        bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
    process   text NOT NULL,     -- the application_name of its connections
    exclusive boolean NOT NULL,
    expires   timestamptz NOT NULL
);

-- The reference to a block is what keeps the block from being deleted.
CREATE TABLE pithos_holds (
    session bigint REFERENCES pithos_sessions ON DELETE CASCADE,
    lease   bigint,
    block   bytea REFERENCES pithos_blocks,
    PRIMARY KEY (session, lease, block)
);
CREATE INDEX ON pithos_holds (block);

-- An object that may be in the bucket although no block names it: it is being uploaded, or it is to be deleted.
CREATE TABLE pithos_loose (
    object  text PRIMARY KEY,
    block   bytea NOT NULL,
    session bigint REFERENCES pithos_sessions ON DELETE SET NULL, -- null once the upload has ended
    lease   bigint,
    deletes integer NOT NULL,    -- how many more times to delete it
    due     timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON pithos_loose (session, lease);
CREATE INDEX ON pithos_loose (due) WHERE session IS NULL;

CREATE TABLE pithos_revoked (
    holder  bytea,               -- the SHA-256 of the user's name
    token   bytea,
    expires timestamptz NOT NULL,
    PRIMARY KEY (holder, token)
);
