package org.culabridge.home;

import java.util.List;

/** The settings are wrong. The message has one line for each problem, and no secret. */
public final class SettingsException extends RuntimeException {

    public SettingsException(List<String> problems) {
        super(String.join("\n", problems));
    }

    public SettingsException(String problem) {
        super(problem);
    }
}
