package org.culabridge.cli;

import java.time.Duration;
import org.culabridge.home.Pause;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs an action when the process is told to stop, as by SIGTERM or Ctrl-C, unless it has been closed before. */
final class OnExit implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(OnExit.class);

    private final Thread hook;

    OnExit(Runnable action) {
        hook = new Thread(action, "stop");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Blocks until the process ends, or the thread is interrupted. */
    void await() {
        while (Pause.of(Duration.ofDays(1))) {
            LOG.trace("Still running");
        }
        // The interrupt has done its job, and would only disturb the closing.
        Thread.interrupted();
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            LOG.trace("The hook is already running");
        }
    }
}
