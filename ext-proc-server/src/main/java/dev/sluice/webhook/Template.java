package dev.sluice.webhook;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An operator's text with places for fields, and no logic. What is put in is not read again. */
final class Template {
  static final String OPENING = "{{";

  private static final Pattern PLACE = Pattern.compile("\\{\\{ *(\\w{1,40}) *}}");

  private Template() {}

  /** Throws {@link IllegalArgumentException}, with a hint, unless each place names a field. */
  static void check(String text) {
    Set<String> names = new LinkedHashSet<>(Message.ENVELOPE);
    names.add(Message.LINK);
    Stream.of(Event.values()).forEach(event -> names.addAll(event.fields()));
    Matcher place = PLACE.matcher(text);
    while (place.find()) {
      if (!names.contains(place.group(1))) {
        throw new IllegalArgumentException(
            "there is no field " + place.group(1) + "; there are " + String.join(", ", names));
      }
    }
    if (place.replaceAll(" ").contains(OPENING)) {
      throw new IllegalArgumentException(
          "write a field as {{name}}; there are no conditions, loops or filters");
    }
  }

  static boolean hasPlaceFor(String field, String text) {
    return PLACE.matcher(text).results().anyMatch(place -> place.group(1).equals(field));
  }

  static String fill(String text, UnaryOperator<String> valueOf) {
    return PLACE
        .matcher(text)
        .replaceAll(place -> Matcher.quoteReplacement(valueOf.apply(place.group(1))));
  }
}
