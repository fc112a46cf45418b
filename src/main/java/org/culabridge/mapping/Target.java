package org.culabridge.mapping;

import org.culabridge.cula.ResourceType;

/**
 * What a mapping makes.
 *
 * @param line where the mapping says so
 */
record Target(ResourceType resource, String configId, int line) {}
