package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Policy;

/**
 * Reads a request body that is not JSON. The bytes decide how: a label can add a reading, and make
 * a broken body an error, but spares nothing from being read.
 */
public final class RequestBodies {
  private static final int DEEPEST_NESTING = 4;
  private static final Label UNLABELLED = new Label("");

  private final Fields fields;
  private final Policy policy;
  private int parts;

  private RequestBodies(Policy policy) {
    this.policy = policy;
    this.fields = new Fields(Direction.REQUEST, policy.limits());
  }

  /** One message, which holds all of the body's text. */
  public static Payload read(byte[] content, Headers request, Policy policy)
      throws UnreadableException {
    RequestBodies reader = new RequestBodies(policy);
    reader.readAny("body", content, Label.of(request), 0);
    return reader.fields.toPayload(content.length);
  }

  private void readAny(String name, byte[] content, Label label, int depth)
      throws UnreadableException {
    if (label.isMultipart()) {
      readParts(Multipart.declared(content, label), depth);
      return;
    }
    Multipart undeclared = depth < DEEPEST_NESTING ? Multipart.undeclared(content) : null;
    if (undeclared != null) {
      readLeniently(undeclared, depth);
    }
    Signature format = Signature.of(content);
    if (format != null && format.isPacked()) {
      MediaPolicy.checkArchiveUpload(policy);
    }
    boolean wellFormed = Form.isWellFormed(content);
    if (wellFormed || (label.isForm() && !Sniffer.isBinary(content))) {
      Form.read(content, Decodings.declaredBy(label, Direction.REQUEST), fields);
    }
    if (!wellFormed || !label.isForm()) {
      readText(name, content, label);
    }
  }

  private void readText(String name, byte[] content, Label label) throws UnreadableException {
    for (String text : Decodings.of(content, label, Direction.REQUEST)) {
      fields.add(name, text);
      if (Markup.opens(text)) {
        Xml.read(text, name, fields);
      }
    }
  }

  /** Nobody said that this is multipart, so a broken part is no error: it is read as text. */
  private void readLeniently(Multipart body, int depth) throws UnreadableException {
    for (String part : body.parts()) {
      count();
      try {
        readPart(Part.of(part), depth);
      } catch (UnreadableException e) {
        if (MediaPolicy.isRefusal(e)) {
          throw e;
        }
      }
    }
  }

  private void readParts(Multipart body, int depth) throws UnreadableException {
    if (depth >= DEEPEST_NESTING) {
      throw Multipart.broken("is nested deeper than " + DEEPEST_NESTING + " levels");
    }
    fields.add("boundary", body.boundary());
    if (!body.outside().isBlank()) {
      readText("outside_parts", body.outside().getBytes(ISO_8859_1), UNLABELLED);
    }
    for (String part : body.parts()) {
      count();
      readPart(Part.of(part), depth);
    }
  }

  private void count() throws UnreadableException {
    if (++parts > Multipart.MOST_PARTS) {
      throw Multipart.tooManyParts();
    }
  }

  private void readPart(Part part, int depth) throws UnreadableException {
    fields.add("part_headers", part.readableHead());
    byte[] written = part.content().getBytes(ISO_8859_1);
    byte[] decoded = part.decoded();
    if (decoded != null) {
      // Many servers ignore a transfer encoding.
      readText(part.name(), written, UNLABELLED);
    }
    readAny(part.name(), decoded == null ? written : decoded, Label.of(part.headers()), depth + 1);
  }
}
