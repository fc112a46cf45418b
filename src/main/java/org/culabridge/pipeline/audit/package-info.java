/** What a verifier asks for: the evidence of a period, and whether Cula still has what was delivered. */
@NullMarked
package org.culabridge.pipeline.audit;

import org.jspecify.annotations.NullMarked;
