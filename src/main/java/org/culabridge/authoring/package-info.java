/**
 * What an integrator uses before a feed runs: finding configs, drafting and testing mappings, generating builders. Nothing here writes to Cula or opens the ledger.
 */
@NullMarked
package org.culabridge.authoring;

import org.jspecify.annotations.NullMarked;
