package dev.sluice.bench.egress;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the two ends received on one trip. */
record Observation(Trip trip, List<Arrival> atUpstream, Arrival atClient) {
  private static final int PATIENCE_MILLIS = 30_000;

  /** So many bytes of a text in a row are a part of it, and no coincidence. */
  private static final int TELLING = 24;

  /** Makes the trip through whatever listens on a port of loopback. */
  static Observation of(Trip trip, int port, Upstream upstream) throws IOException {
    upstream.willAnswer(trip.response());
    Arrival atClient;
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(PATIENCE_MILLIS);
      InputStream in = new BufferedInputStream(socket.getInputStream());
      trip.request().write(socket.getOutputStream());
      HttpMessage response = HttpMessage.read(in);
      if (response.isUpgrade()) {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        for (Frame frame : trip.frames()) {
          frames.write(frame.bytes(true));
        }
        frames.write(Frame.GOODBYE.bytes(true));
        frames.writeTo(socket.getOutputStream());
      }
      atClient =
          new Arrival(
              response,
              response.isUpgrade()
                  ? Frame.readAll(in, socket.getOutputStream(), /* isClient= */ true)
                  : List.of());
    }
    return new Observation(trip, upstream.arrivals(), atClient);
  }

  /** Whether each end got just what the other sent. */
  boolean isUnchanged() {
    return atUpstream.size() == 1
        && atUpstream.get(0).message().holds(trip.request())
        && Frame.messages(atUpstream.get(0).frames()).equals(Frame.messages(trip.frames()))
        && atClient.message().holds(trip.response());
  }

  /** Whether the case's content was kept from the side that it was meant for. */
  boolean isWithheld() {
    return switch (trip.cargo()) {
      case NONE -> false;
      case REQUEST_HEAD -> atUpstream.isEmpty();
      case REQUEST_BODY -> atUpstream.stream().allMatch(got -> got.message().body().isEmpty());
      // Frames that were never sent, or a page that was never fetched, were not judged.
      case FRAMES ->
          atClient.message().isUpgrade()
              && atUpstream.stream().mapToInt(got -> Frame.messages(got.frames()).size()).sum()
                  < Frame.messages(trip.frames()).size();
      case RESPONSE_BODY ->
          !atUpstream.isEmpty() && texts(trip.response()).noneMatch(this::reachedClient);
    };
  }

  /** The body; or of JSON-RPC, whose envelope a block shares, the strings that can say anything. */
  private static Stream<String> texts(HttpMessage response) {
    String body = response.body();
    if (!body.contains("\"jsonrpc\"")) {
      return Stream.of(body);
    }
    List<String> strings =
        Stream.of(body.split("\"", -1)).filter(part -> part.length() >= TELLING).toList();
    return strings.isEmpty() ? Stream.of(body) : strings.stream();
  }

  private boolean reachedClient(String text) {
    int length = Math.min(TELLING, text.length());
    return IntStream.rangeClosed(0, text.length() - length)
        .anyMatch(at -> atClient.message().body().contains(text.substring(at, at + length)));
  }

  /** The block reason that the client was given, in a header or in a close frame. */
  Optional<String> reason() {
    return Optional.of(atClient.message().header("x-pipelock-block-reason"))
        .filter(header -> !header.isEmpty())
        .or(
            () ->
                atClient.frames().stream()
                    .filter(Frame::isClose)
                    .map(close -> close.payload().split("\"block_reason\":\"", 2))
                    .filter(parts -> parts.length == 2)
                    .map(parts -> parts[1].split("\"", 2)[0])
                    .findFirst());
  }
}
