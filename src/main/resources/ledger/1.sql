-- Format 1. Times are milliseconds since 1970. ${key} and ${bytes} stand for the database's own types.
-- IDs are given out inside the one write transaction, so there are no sequences.

-- The format version and the Cula environment.
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);

-- Running processes, the duties that only one of them may have, and the next free place in the quota.
CREATE TABLE nodes (id TEXT PRIMARY KEY, alive_until BIGINT NOT NULL);
CREATE TABLE duties (name TEXT PRIMARY KEY, node TEXT NOT NULL);
CREATE TABLE quota (next_slot_micros BIGINT NOT NULL);
INSERT INTO quota VALUES (0);

-- One row each time a file is taken or replayed. first_id is the first row with the same bytes and mapping.
CREATE TABLE files (
  id ${key},
  first_id BIGINT NOT NULL,
  mapping TEXT NOT NULL,
  feed TEXT NOT NULL,
  name TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  size BIGINT NOT NULL,
  taken_at BIGINT NOT NULL,
  replay TEXT,
  state TEXT NOT NULL,
  reason TEXT,
  node TEXT,
  layout TEXT,
  rows_read BIGINT NOT NULL DEFAULT 0,
  rows_skipped BIGINT NOT NULL DEFAULT 0,
  rows_unchanged BIGINT NOT NULL DEFAULT 0,
  unreported BIGINT NOT NULL DEFAULT 0,
  forgotten INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX files_by_content ON files (mapping, sha256);
CREATE INDEX files_by_state ON files (state, mapping);
CREATE INDEX files_unreported ON files (id) WHERE unreported > 0;

-- Files that stay at their source, by name, size and time.
CREATE TABLE pickups (feed TEXT NOT NULL, signature TEXT NOT NULL, PRIMARY KEY (feed, signature));

-- Kept files, where several nodes share the ledger.
CREATE TABLE blobs (sha256 TEXT NOT NULL, part BIGINT NOT NULL, bytes ${bytes} NOT NULL, PRIMARY KEY (sha256, part));

-- A mapping's text and tables are kept files: sources maps their names to their SHA-256.
CREATE TABLE mapping_versions (
  id ${key},
  mapping TEXT NOT NULL,
  version TEXT NOT NULL,
  columns TEXT NOT NULL,
  sources TEXT NOT NULL,
  UNIQUE (mapping, version)
);

-- One row each time a file says something new about a business key. Rows without a key have ''.
-- file_rank is the first_id of the latest file known to agree. The fingerprint covers the columns of fingerprint_version.
CREATE TABLE revisions (
  id ${key},
  resource TEXT NOT NULL,
  external_id TEXT NOT NULL,
  mapping TEXT NOT NULL,
  file_id BIGINT NOT NULL,
  file_rank BIGINT NOT NULL,
  line BIGINT NOT NULL,
  row_count BIGINT NOT NULL,
  fingerprint BIGINT NOT NULL,
  fingerprint_version BIGINT NOT NULL,
  mapping_version BIGINT NOT NULL,
  config_version_id TEXT,
  profile TEXT,
  deletes INTEGER NOT NULL,
  overwrites INTEGER NOT NULL,
  state TEXT NOT NULL,
  waits_for TEXT,
  awaited TEXT,
  cause TEXT,
  problems TEXT,
  due BIGINT NOT NULL,
  node TEXT,
  tries BIGINT NOT NULL DEFAULT 0,
  in_doubt INTEGER NOT NULL,
  cula_id TEXT,
  staged_at BIGINT NOT NULL,
  settled_at BIGINT
);
CREATE INDEX revisions_by_key ON revisions (external_id, resource);
CREATE INDEX revisions_by_state ON revisions (state, mapping, due);
CREATE INDEX revisions_by_file ON revisions (file_id, state, row_count);
CREATE INDEX revisions_by_wait ON revisions (waits_for, mapping) WHERE waits_for IS NOT NULL;
CREATE INDEX revisions_by_cula_id ON revisions (cula_id) WHERE cula_id IS NOT NULL;

-- The bulk of a revision, apart, so that a change of state does not write it again.
-- earlier_bodies has one body a line: those that were tried before the revision was mapped again.
CREATE TABLE contents (revision_id ${key}, source_rows TEXT NOT NULL, body TEXT, evidence TEXT, earlier_bodies TEXT);

-- Status 0 is a request without a reply.
CREATE TABLE attempts (
  revision_id BIGINT NOT NULL,
  at BIGINT NOT NULL,
  method TEXT NOT NULL,
  status BIGINT NOT NULL,
  request_id TEXT,
  detail TEXT
);
CREATE INDEX attempts_by_revision ON attempts (revision_id);
CREATE INDEX attempts_by_request ON attempts (request_id);

-- Records delivered a day (days since 1970, UTC).
CREATE TABLE deliveries (mapping TEXT NOT NULL, day BIGINT NOT NULL, records BIGINT NOT NULL, PRIMARY KEY (mapping, day));

-- Evidence by content, and the revisions that were delivered with it.
CREATE TABLE attachments (revision_id BIGINT NOT NULL, file_id TEXT NOT NULL, PRIMARY KEY (revision_id, file_id));
CREATE TABLE uploads (sha256 TEXT PRIMARY KEY, file_id TEXT NOT NULL, name TEXT NOT NULL, at BIGINT NOT NULL);
CREATE INDEX uploads_by_file_id ON uploads (file_id);

-- What Cula made of a delivered emission log.
CREATE TABLE calculations (revision_id ${key}, status TEXT NOT NULL, emissions_kg TEXT, due BIGINT);
CREATE INDEX calculations_due ON calculations (due) WHERE due IS NOT NULL;

-- What is wrong now. A row stays after its end until the recovery is announced.
CREATE TABLE troubles (
  kind TEXT NOT NULL,
  subject TEXT NOT NULL,
  message TEXT NOT NULL,
  since BIGINT NOT NULL,
  ended INTEGER NOT NULL,
  announced INTEGER NOT NULL,
  PRIMARY KEY (kind, subject)
);

-- Operators' actions and config changes.
CREATE TABLE journal (at BIGINT NOT NULL, who TEXT NOT NULL, action TEXT NOT NULL, subject TEXT NOT NULL, detail TEXT NOT NULL);
