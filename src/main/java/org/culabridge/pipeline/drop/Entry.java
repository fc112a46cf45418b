package org.culabridge.pipeline.drop;

/**
 * A file as its drop lists it.
 *
 * @param path below the drop's folder, with slashes
 * @param modified by the drop's clock, and so never compared with ours
 */
record Entry(String path, long size, long modified) {

    String signature() {
        return size + " " + modified + " " + path;
    }
}
