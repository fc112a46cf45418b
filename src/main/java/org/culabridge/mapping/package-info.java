/**
 * Mappings: a YAML template, an export's rows and a config version make a request body. A mapping is loaded once, bound
 * to each config version, and then maps records; every problem is traced to its line and column.
 */
@NullMarked
package org.culabridge.mapping;

import org.jspecify.annotations.NullMarked;
