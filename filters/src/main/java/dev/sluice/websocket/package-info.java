/** The WebSocket wire format of RFC 6455, without extensions. */
@NullMarked
package dev.sluice.websocket;

import org.jspecify.annotations.NullMarked;
