package org.culabridge.authoring.assumptions;

import java.util.stream.Stream;

/**
 * What reading a server tells of an assumption.
 *
 * @param evidence what speaks against it; else empty
 */
public record Finding(Kind kind, String evidence) {

    static final Finding HOLDS = new Finding(Kind.HOLDS, "");
    static final Finding UNTOLD = new Finding(Kind.UNTOLD, "");

    public enum Kind {
        HOLDS("these hold on this server"),
        UNTOLD("these cannot be told by reading"),
        FAILS("these DO NOT HOLD on this server");

        private final String heading;

        Kind(String heading) {
            this.heading = heading;
        }

        public String heading() {
            return heading;
        }
    }

    static Finding fails(String evidence) {
        return new Finding(Kind.FAILS, evidence);
    }

    static Finding of(boolean holds, String otherwise) {
        return holds ? HOLDS : fails(otherwise);
    }

    /** One case against it decides; without any case, nothing is told. */
    static Finding ofAll(Stream<Finding> cases) {
        return cases.reduce(UNTOLD, (one, other) -> one.kind == Kind.FAILS || other.kind == Kind.UNTOLD ? one : other);
    }
}
