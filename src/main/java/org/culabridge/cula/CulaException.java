package org.culabridge.cula;

/** Cula did not give what was asked for. */
public final class CulaException extends RuntimeException {

    private final transient Reply reply;

    public CulaException(Reply reply) {
        this(reply.describe(), reply);
    }

    public CulaException(String message, Reply reply) {
        super(message);
        this.reply = reply;
    }

    public Reply reply() {
        return reply;
    }
}
