/** The commands, one class each. Results go to standard output; problems, progress and the log to standard error. */
@NullMarked
package org.culabridge.cli;

import org.jspecify.annotations.NullMarked;
