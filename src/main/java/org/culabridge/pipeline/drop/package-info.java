/** Takes whole files from folders, SFTP and FTPS servers, oldest first: the beans of {@code drops.yaml}. */
@NullMarked
package org.culabridge.pipeline.drop;

import org.jspecify.annotations.NullMarked;
