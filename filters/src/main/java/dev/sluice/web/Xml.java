package dev.sluice.web;

import java.util.Map;

/** Reads each element's text under the element's name, and all text with no tags between. */
final class Xml implements Markup.Reader {
  private final Fields fields;
  private final StringBuilder all = new StringBuilder();
  private String element = "";
  private int elementStart;

  private Xml(Fields fields) {
    this.fields = fields;
  }

  static void read(String source, String name, Fields fields) {
    Xml xml = new Xml(fields);
    Markup.readXml(source, xml);
    fields.add(name, Markup.withoutEntities(xml.all.toString()));
  }

  @Override
  public void open(String name, Map<String, String> attributes, boolean empty) {
    if (!empty) {
      element = name.substring(name.indexOf(':') + 1);
      elementStart = all.length();
    }
  }

  @Override
  public void text(String text) {
    all.append(text);
  }

  @Override
  public void close(String name) {
    if (!element.isEmpty() && all.length() > elementStart) {
      fields.add(element, Markup.withoutEntities(all.substring(elementStart)).strip());
    }
    element = "";
  }
}
