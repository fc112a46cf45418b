/**
 * The durable record of files, revisions of records and attempts, on SQLite or PostgreSQL. Pickup and sending meet only
 * here. Write transactions run one at a time across all processes, so each sees a ledger that holds still.
 */
@NullMarked
package org.culabridge.ledger;

import org.jspecify.annotations.NullMarked;
