package dev.sluice.inspection;

import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;

/** What a gateway hands over: headers, or a piece of a body. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
sealed interface Frame {
  /** Whether nothing more comes in this frame's direction. */
  boolean end();

  record Request(Origin origin, Headers headers, boolean end) implements Frame {}

  record Response(Headers headers, boolean end) implements Frame {}

  record Body(Direction direction, byte[] bytes, boolean end) implements Frame {}
}
