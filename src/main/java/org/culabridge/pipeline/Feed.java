package org.culabridge.pipeline;

/**
 * A route that brings files to the intake.
 *
 * @param id the route's
 * @param mapping empty for a drop of evidence, or if the route sets it only as it runs
 * @param source where the files come from, without any secret
 */
public record Feed(String id, String mapping, String source) {}
