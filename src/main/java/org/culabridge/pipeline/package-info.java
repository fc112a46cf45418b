/**
 * Puts the routes together with their beans. An {@link org.culabridge.pipeline.Engine} can ask Cula and judge a file;
 * a {@link org.culabridge.pipeline.Bridge} adds the ledger, and with it pickup, sending and the error channels.
 */
@NullMarked
package org.culabridge.pipeline;

import org.jspecify.annotations.NullMarked;
