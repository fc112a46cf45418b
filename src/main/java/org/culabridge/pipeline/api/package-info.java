/** The beans of {@code cula.yaml}: one request to Cula, under the quota, and what its reply says of Cula's health. */
@NullMarked
package org.culabridge.pipeline.api;

import org.jspecify.annotations.NullMarked;
