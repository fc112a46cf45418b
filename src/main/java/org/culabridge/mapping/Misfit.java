package org.culabridge.mapping;

/** A template does not suit its data point. The message continues a sentence whose subject is that point. */
final class Misfit extends RuntimeException {

    Misfit(String predicate) {
        super(predicate, null, false, false);
    }
}
