package org.culabridge.sandbox;

/**
 * A request that the sandbox saw.
 *
 * @param path still percent-encoded, without the base URL's path and the query: {@code /incoming-deliveries/ext-WB-1}
 * @param status 0 if the connection was dropped or the reply withheld
 */
public record Call(String method, String path, int status) {}
