package dev.sluice.access;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.cel.common.values.NullValue;
import dev.sluice.json.JsonValue;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** JSON as CEL takes it. A value is converted when it is first read. */
final class CelValues {
  private static final int LONGEST_INTEGER = 20;

  private CelValues() {}

  /** The meter is told of each item and member that is read. */
  static Object ofJson(JsonValue json, Consumer<Object> meter) {
    if (json.isObject()) {
      return new LazyMap(json, meter);
    }
    if (json.isArray()) {
      return new LazyList(json, meter);
    }
    if (json.isNull()) {
      return NullValue.NULL_VALUE;
    }
    String text = json.text();
    return json.isString() ? text : json.isNumber() ? number(text) : Boolean.valueOf(text);
  }

  /** The same for JSON that is in maps and lists already. */
  static Object ofPlain(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return Maps.transformValues(map, CelValues::ofPlain);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(CelValues::ofPlain).toList();
    }
    if (value instanceof Number number) {
      return number(number.toString());
    }
    return value == null ? NullValue.NULL_VALUE : value;
  }

  private static Object number(String text) {
    if (text.length() <= LONGEST_INTEGER && text.indexOf('.') < 0) {
      try {
        return Long.valueOf(text);
      } catch (NumberFormatException tooLargeOrWithExponent) {
        return Double.valueOf(text);
      }
    }
    return Double.valueOf(text);
  }

  private static final class Lazy {
    private final JsonValue json;
    private @Nullable Object converted;

    Lazy(JsonValue json) {
      this.json = json;
    }

    Object read(Consumer<Object> meter) {
      if (converted == null) {
        converted = ofJson(json, meter);
      }
      meter.accept(converted);
      return converted;
    }
  }

  private static final class LazyList extends AbstractList<Object> {
    private final List<Lazy> items = new ArrayList<>();
    private final Consumer<Object> meter;

    LazyList(JsonValue array, Consumer<Object> meter) {
      this.meter = meter;
      array.children().forEach(item -> items.add(new Lazy(item)));
    }

    @Override
    public Object get(int index) {
      return items.get(index).read(meter);
    }

    @Override
    public int size() {
      return items.size();
    }
  }

  private static final class LazyMap extends AbstractMap<String, Object> {
    private final Map<String, Lazy> members = new LinkedHashMap<>();
    private final Map<String, Integer> spellings = new HashMap<>();
    private final Consumer<Object> meter;

    LazyMap(JsonValue object, Consumer<Object> meter) {
      this.meter = meter;
      for (JsonValue member : object.children()) {
        String key = requireNonNull(member.key());
        members.put(key, new Lazy(member));
        spellings.merge(Members.fold(key), 1, Integer::sum);
      }
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      boolean found = members.containsKey(key);
      if (key instanceof String name
          && spellings.getOrDefault(Members.fold(name), 0) > (found ? 1 : 0)) {
        throw Members.otherSpelling();
      }
      return found;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      return containsKey(key) ? requireNonNull(members.get(key)).read(meter) : null;
    }

    @Override
    public Set<String> keySet() {
      return members.keySet();
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
      return Maps.transformValues(members, member -> member.read(meter)).entrySet();
    }
  }
}
