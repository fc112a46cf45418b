package org.culabridge.sandbox;

/** The shape of the quota's minute, which Cula does not document. */
public enum Window {
    /** No 60 seconds hold more than the quota. */
    SLIDING,
    /** The count starts again at each full minute of the clock. */
    FIXED
}
