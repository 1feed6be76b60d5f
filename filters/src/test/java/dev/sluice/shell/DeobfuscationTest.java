package dev.sluice.shell;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeobfuscationTest {
  private static String undo(String text) {
    byte[] padded = ("a'" + text + "'b").getBytes(UTF_8);
    byte[] plain = Deobfuscation.undo(padded, 2, padded.length - 2);
    return plain == null ? null : new String(plain, UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          c''at é => cat é
          c"a"t x => cat x
          'c'at x => cat x
          c\\a\\t x => cat x
          w^h^oami => whoami
          I`E`X x => IEX x
          wh``oami => whoami
          who$@ami => whoami
          who$()ami => whoami
          cat$u /etc$u/hosts => cat /etc/hosts
          cat${IFS}x => cat x
          cat$IFS$9x => cat x
          $'\\x63\\141t' x => cat x
          {cat,-n,x} => cat -n x
          a=c;b='at';$a${b} x => a=c;b=at;cat x
          set a=who&& %a%ami => set a=who&& whoami
          $(echo c$(echo a))t x => cat x
          `printf '\\x63at'` x => cat x
          &('ie'+'x') => &(iex)
          cat /etc/./x/..//hosts => cat /etc/hosts
          ../a/../../b => ../../b
          /???/c?t /e*c/[o-q]asswd => /bin/cat /etc/passwd
          t^ype C:\\a\\b => type C:\\a\\b
          d=$(mktemp -d); l''s $d/ $1/ => d=$(mktemp -d); ls $d/ $1/
          """)
  void readsTheCommandAsAShellWould(String disguised, String plain) {
    assertThat(undo(disguised)).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-e", "-ec", "-enc", "-EncodedCommand"})
  void decodesPowerShellScripts(String flag) {
    String script = Base64.getEncoder().encodeToString("Get-Date -Format o".getBytes(UTF_16LE));

    assertThat(undo("pwsh " + flag + " " + script)).isEqualTo("pwsh -c Get-Date -Format o");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "It's the users' choice, isn't it? She said \"yes\" and paid $5.",
        "{\"a\":\"b\",\"c\":[\"\",1]}",
        "See https://example.com/a/b?c=d and `ls -l`.",
        "C:\\Users\\me\\notes.txt",
        "ls /etc/* ../lib | grep -e 'x' && echo $HOME"
      })
  void ordinaryTextHasNothingToUndo(String text) {
    assertThat(undo(text)).isNull();
  }

  @Test
  void variablesCannotBlowUpTheText() {
    String bomb = "a=" + "x".repeat(400) + ";" + "b=$a$a$a$a;a=$b$b$b$b;".repeat(2000);

    assertThat(undo(bomb)).hasSizeLessThan(4 * bomb.length());
  }

  @Test
  void anyMixOfMarksIsReadWithinBounds() {
    String[] parts =
        "' \" \\ ^ ` $ ${ } { , ( ) $( $' a a= % / .. . * ? [ ] - IFS echo\t \t-e\t SQBFAFgAIAAo x ;"
            .split(" ", -1);
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(12, 0, parts.length).forEach(i -> text.append(parts[i].replace('\t', ' ')));

      assertThat(requireNonNullElse(undo(text.toString()), ""))
          .hasSizeLessThan(4 * text.length() + 600);
    }
  }
}
