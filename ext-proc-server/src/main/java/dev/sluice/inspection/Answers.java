package dev.sluice.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.engine.Step;
import dev.sluice.http.Bytes;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** The engine's steps as frames for the gateway. */
final class Answers {
  private Answers() {}

  /** With {@code end}, this is the last step of its direction. */
  static ByteBuf of(Step step, boolean end) {
    if (step instanceof Step.Reply reply) {
      ObjectNode line = line("reply").put("status", reply.status());
      reply.headers().forEach(line.putObject("headers")::put);
      return frame(line, reply.body());
    }
    Step.Forward forward = (Step.Forward) step;
    ObjectNode line = line("forward").put("hold", forward.holdHeaders()).put("end", end);
    ObjectNode set = line.putObject("set");
    ArrayNode remove = line.putArray("remove");
    forward.edits().forEach(set::put, remove::add);
    return frame(line, forward.body());
  }

  static ByteBuf error(String message) {
    return frame(line("error").put("message", message), Bytes.NONE);
  }

  static ByteBuf signOfLife() {
    return Unpooled.wrappedBuffer(new byte[] {'\n'});
  }

  private static ObjectNode line(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }

  private static ByteBuf frame(ObjectNode line, byte[] body) {
    return Unpooled.wrappedBuffer((line.put("size", body.length) + "\n").getBytes(UTF_8), body);
  }
}
