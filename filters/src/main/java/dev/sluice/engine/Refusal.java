package dev.sluice.engine;

import dev.sluice.block.Block;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.sse.SseEvent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The answer to a request that is refused whole.
 *
 * @param relayed whether the answer is to come back on the client's GET stream, by way of the
 *     server
 */
record Refusal(Step.Reply reply, Block block, boolean relayed) {
  /** Reports a decision for each message. At least one of the verdicts is a denial. */
  static Refusal of(Payload payload, List<Verdict> verdicts, RequestLine line, Judge judge) {
    int culprit =
        IntStream.range(0, verdicts.size())
            .filter(i -> verdicts.get(i) instanceof Verdict.Deny)
            .findFirst()
            .orElseThrow();
    Cause cause = verdicts.get(culprit).causes().get(0);
    BlockStyle style = judge.policy().blockStyle();
    boolean relay =
        line.isTwoEndpointPost()
            && line.givesUpOnAFailedPost()
            && style != BlockStyle.HTTP_STATUS
            && !cause.isForTheTransport()
            && !judge.exchange().calls().isEmpty()
            && payload.messages().stream().allMatch(judge::mayPassOnIdOf);
    if (line.isTwoEndpointPost() && !relay) {
      // Such a client would take a 200 as "sent", and wait on its stream for ever.
      style = BlockStyle.HTTP_STATUS;
    }
    List<Block> blocks = new ArrayList<>();
    List<String> answers = new ArrayList<>();
    for (Message message : payload.messages()) {
      Verdict verdict = verdicts.get(blocks.size());
      if (!(verdict instanceof Verdict.Deny)) {
        verdict = new Verdict.Deny(cause.forRestOfBatch());
      }
      Block block = judge.decide(message, null, verdict).block();
      blocks.add(block);
      Call call = message.call();
      if (call != null) {
        answers.add(Answers.to(call, block, style));
      }
    }
    Block block = blocks.get(culprit);
    String joined = answers.isEmpty() ? null : Answers.join(answers, payload.isBatch());
    Step.Reply reply =
        joined == null ? judge.reply(block, null) : Judge.reply(block, joined, style);
    boolean wantsEvents =
        line.acceptsEventStream() && payload.calls().stream().anyMatch(Call::isAgentStream);
    return new Refusal(wantsEvents && reply.status() == 200 ? asEvent(reply) : reply, block, relay);
  }

  /** A client of A2A 0.3 reads nothing else in answer to a streaming call. */
  private static Step.Reply asEvent(Step.Reply reply) {
    Map<String, String> headers = new LinkedHashMap<>(reply.headers());
    headers.put("content-type", "text/event-stream");
    return new Step.Reply(200, headers, SseEvent.empty().withData(reply.body()).bytes());
  }
}
