package dev.sluice.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedisUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          redis://cache                     | false | cache:6379
          REDISS://my_cache.internal:6380/  | false | my_cache.internal:6380
          redis://[::1]:7000/2              | false | [::1]:7000
          redis://a:7000,b,[::1]            | true  | a:7000,b:6379,[::1]:6379
          'redis-sentinel://a,b:5000/1#main' | false | a:26379,b:5000
          """)
  void readsHostsAndFillsInPorts(String url, boolean cluster, String nodes) {
    assertThat(RedisUrl.parse(url, cluster)).hasToString(nodes);
  }

  @Test
  void aPasswordKeepsItsPunctuation() {
    RedisUrl url = RedisUrl.parse("rediss://us%65r:" + "a+b/c:d@e#f?%25" + "@cache/4", false);
    assertThat(url)
        .isEqualTo(
            new RedisUrl(
                true, "user", "a+b/c:d@e#f?%", List.of(new RedisUrl.Node("cache", 6379)), 4, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://:hidden@cache                  | false | starts with redis://
          hidden                                | false | starts with redis://
          redis://:hidden                       | false | HOST or HOST:PORT
          redis://:hidden@                      | false | HOST or HOST:PORT
          redis://:hidden@a,                    | true  | HOST or HOST:PORT
          redis://:hidden@cache:70000           | false | 1 to 65535
          redis://cache/hidden                  | false | database number
          redis://cache?password=hidden         | false | without ?parameters
          redis://:hidden@a,b                   | false | one host
          redis://:hidden@a/1                   | true  | database 0
          'redis://cache#hidden'                | false | redis-sentinel://
          redis-sentinel://:hidden@a            | false | name
          'redis-sentinel://:hidden@a#main'     | true  | no Sentinels
          """)
  void aWrongUrlIsExplainedWithoutBeingQuoted(String url, boolean cluster, String expected) {
    assertThatThrownBy(() -> RedisState.validateUrl(url, cluster))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("expected ")
        .hasMessageContaining(expected)
        .hasMessageNotContaining("hidden")
        .hasNoCause();
  }

  @Test
  void aBrokenEscapeInAPasswordIsExplainedWithoutBeingQuoted() {
    aWrongUrlIsExplainedWithoutBeingQuoted("redis://:" + "hidden%zz" + "@cache", false, "%25");
  }
}
