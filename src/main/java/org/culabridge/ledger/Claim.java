package org.culabridge.ledger;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A revision that this node alone may send.
 *
 * @param revision as it was before the claim
 * @param deliveredId Cula's ID of the key's delivered record, if an earlier revision has delivered one
 * @param rival the mapping that has delivered it, if that is another: the two were staged at the same moment
 * @param follows whether the key has other revisions
 */
public record Claim(
        Revision revision,
        Content content,
        @Nullable String deliveredId,
        @Nullable String rival,
        boolean follows,
        Instant at) {}
