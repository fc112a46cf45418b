package org.culabridge.cula.config;

import java.util.List;

/** A transport emission log config that a leg can select. It governs that leg's data points. */
public record Transport(String id, String name, String mode, List<DataPoint> points) {}
