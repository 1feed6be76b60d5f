package dev.sluice.extproc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Step;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import io.envoyproxy.envoy.config.core.v3.HeaderValue;
import io.envoyproxy.envoy.config.core.v3.HeaderValueOption;
import io.envoyproxy.envoy.service.ext_proc.v3.BodyMutation;
import io.envoyproxy.envoy.service.ext_proc.v3.BodyResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.CommonResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.HeaderMutation;
import io.envoyproxy.envoy.service.ext_proc.v3.HeadersResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.ImmediateResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.StreamedBodyResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.TrailersResponse;
import io.envoyproxy.envoy.type.v3.HttpStatus;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Words the engine's steps for one direction as Envoy's body mode demands.
 *
 * <p>Under BUFFERED and STREAMED, each message from Envoy gets exactly one reply of its own kind.
 * Under FULL_DUPLEX_STREAMED, Envoy keeps no copy: every byte is sent back, in any chunking, after
 * a reply to the headers that may come late.
 */
final class Replies {
  private static final int LARGEST_CHUNK = 64 << 10;

  private final Direction direction;
  private final Delivery delivery;
  private final Consumer<ProcessingResponse.Builder> out;
  private final HeaderEdits heldEdits = new HeaderEdits();
  private boolean headersAnswered;
  private boolean declaresLength;
  private boolean seenBody;

  Replies(Direction direction, Delivery delivery, Consumer<ProcessingResponse.Builder> out) {
    this.direction = direction;
    this.delivery = delivery;
    this.out = out;
  }

  Delivery delivery() {
    return delivery;
  }

  boolean holdsHeaders() {
    return !headersAnswered;
  }

  void noteBody() {
    seenBody = true;
  }

  boolean hasSeenBody() {
    return seenBody;
  }

  void toHeaders(Step.Forward step, Headers received) {
    declaresLength = received.get("content-length") != null;
    if (delivery == Delivery.DUPLEX) {
      stream(step, false);
    } else {
      answerHeaders(step.edits());
    }
  }

  void toBody(Step.Forward step, byte[] received, boolean endOfStream) {
    if (delivery == Delivery.DUPLEX) {
      stream(step, endOfStream);
      return;
    }
    CommonResponse.Builder response = CommonResponse.newBuilder();
    byte[] body = step.body();
    if (!Arrays.equals(body, received)) {
      response.setBodyMutation(
          body.length == 0
              ? BodyMutation.newBuilder().setClearBody(true)
              : BodyMutation.newBuilder().setBody(UnsafeByteOperations.unsafeWrap(body)));
      // Envoy answers 500 if a buffered body and its length disagree. A new length would cost an
      // HTTP/1.1 body its trailers.
      if (declaresLength) {
        step.edits().set("content-length", Integer.toString(body.length));
      }
    }
    if (delivery == Delivery.WHOLE && !step.edits().isEmpty()) {
      response.setHeaderMutation(mutation(step.edits()));
    }
    answerBody(response);
  }

  /** Under FULL_DUPLEX_STREAMED, sends whatever a step lets go. */
  void stream(Step.Forward step, boolean endOfStream) {
    if (!headersAnswered) {
      heldEdits.then(step.edits());
      if (step.holdHeaders()) {
        return;
      }
      answerHeaders(heldEdits);
    }
    stream(step.body(), endOfStream);
  }

  /** The same, once the headers have left. */
  void stream(byte[] body, boolean endOfStream) {
    for (int from = 0; from < body.length || (from == 0 && endOfStream); from += LARGEST_CHUNK) {
      int length = Math.min(LARGEST_CHUNK, body.length - from);
      StreamedBodyResponse.Builder chunk =
          StreamedBodyResponse.newBuilder()
              .setBody(UnsafeByteOperations.unsafeWrap(body, from, length))
              .setEndOfStream(endOfStream && from + length == body.length);
      answerBody(
          CommonResponse.newBuilder()
              .setBodyMutation(BodyMutation.newBuilder().setStreamedResponse(chunk)));
    }
  }

  void toTrailers(HeaderEdits edits) {
    TrailersResponse.Builder trailers =
        TrailersResponse.newBuilder().setHeaderMutation(mutation(edits));
    ProcessingResponse.Builder reply = ProcessingResponse.newBuilder();
    out.accept(
        direction == Direction.REQUEST
            ? reply.setRequestTrailers(trailers)
            : reply.setResponseTrailers(trailers));
  }

  static ProcessingResponse.Builder immediate(Step.Reply reply) {
    return ProcessingResponse.newBuilder()
        .setImmediateResponse(
            ImmediateResponse.newBuilder()
                .setStatus(HttpStatus.newBuilder().setCodeValue(reply.status()))
                .setHeaders(mutation(new HeaderEdits().setAll(reply.headers())))
                .setBody(UnsafeByteOperations.unsafeWrap(reply.body()))
                .setDetails("sluice_blocked"));
  }

  private void answerHeaders(HeaderEdits edits) {
    headersAnswered = true;
    HeadersResponse.Builder headers = HeadersResponse.newBuilder();
    if (!edits.isEmpty()) {
      headers.setResponse(CommonResponse.newBuilder().setHeaderMutation(mutation(edits)));
    }
    ProcessingResponse.Builder reply = ProcessingResponse.newBuilder();
    out.accept(
        direction == Direction.REQUEST
            ? reply.setRequestHeaders(headers)
            : reply.setResponseHeaders(headers));
  }

  private void answerBody(CommonResponse.Builder response) {
    BodyResponse.Builder body = BodyResponse.newBuilder().setResponse(response);
    ProcessingResponse.Builder reply = ProcessingResponse.newBuilder();
    out.accept(
        direction == Direction.REQUEST ? reply.setRequestBody(body) : reply.setResponseBody(body));
  }

  // Envoy reads raw_value only, and ignores append_action; other gateways honour it.
  private static HeaderMutation.Builder mutation(HeaderEdits edits) {
    HeaderMutation.Builder mutation = HeaderMutation.newBuilder();
    edits.forEach(
        (name, value) ->
            mutation.addSetHeaders(
                HeaderValueOption.newBuilder()
                    .setHeader(
                        HeaderValue.newBuilder()
                            .setKey(name)
                            .setRawValue(ByteString.copyFromUtf8(value)))
                    .setAppendAction(
                        HeaderValueOption.HeaderAppendAction.OVERWRITE_IF_EXISTS_OR_ADD)),
        mutation::addRemoveHeaders);
    return mutation;
  }
}
