package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  private static final String BASE62 =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  private static final String GITHUB = "gh" + "p_";
  private static final String PASSWORD = "r7Tq" + "2mXv9";

  private final Random random = new Random(1);

  @Test
  void atLeast130KindsOfCredentialAreActedOn() {
    assertThat(Scanner.builtIn().rules())
        .filteredOn(rule -> rule.category() == Category.SECRETS && rule.score() >= 80)
        .extracting(RuleSummary::reason)
        .doesNotHaveDuplicates()
        .hasSizeGreaterThanOrEqualTo(130);
  }

  @ParameterizedTest
  @CsvSource({"gh, p_, 36, 62", "gl, pat-, 20, 62", "AK, IA, 16, 36", "h, f_, 34, 62"})
  void randomTokensAreActedOnWhateverTheirChecksum(
      String head, String tail, int length, int alphabet) {
    for (int i = 0; i < 2000; i++) {
      String token = head + tail + drawn(length, alphabet);
      assertThat(actedOn(token)).containsExactly(token);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"example", "EXAMPLE", "-your-key-here", "xxxxxxxxxx", "0000000000"})
  void anAppendedWordDoesNotMakeATokenAPlaceholder(String word) {
    for (int i = 0; i < 200; i++) {
      String token = "gl" + "pat-" + drawn(20, 62) + word;
      assertThat(actedOn(token)).containsExactly(token);
    }
  }

  @Test
  void aWordThatATokenSpellsByChanceDoesNotHideIt() {
    String token = "AK" + "IA" + "QZTRWB" + "YOUR" + "MHKDPB";
    assertThat(actedOn(token)).containsExactly(token);
  }

  @Test
  void aValidChecksumOverrulesTheLookOfAPlaceholder() {
    String body = "x".repeat(30);
    CRC32 crc = new CRC32();
    crc.update(body.getBytes(US_ASCII));
    StringBuilder checksum = new StringBuilder();
    for (long rest = crc.getValue(); checksum.length() < 6; rest /= 62) {
      checksum.insert(0, BASE62.charAt((int) (rest % 62)));
    }

    assertThat(actedOn(GITHUB + body + checksum)).hasSize(1);
    assertThat(actedOn(GITHUB + body + checksum.reverse())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sk-proj-your-openai-api-key-goes-here-replace-before-running",
        "Authorization: Bearer <token>",
        "api_key: ${SERVICE_API_KEY_V2_PRODUCTION}",
        "api_key = process.env.S3_UPLOAD_API_KEY",
        "access_token: 3f2b8c1e-9d4a-4b7e-8a6f-1c5d9e0b7a42",
        "secret: /run/secrets/k8s/db-v2-x509",
        "password: correcthorsebattery",
        "password: Summer2024!Holiday",
        "commit 9fceb02d0ae598e95dc970b74767f19372d61af8",
        "\"integrity\": \"sha512-Zq9adP0J5wMPLCM7HUFpk5acdIbzlpkd6XgaNJQ8mjAmHMPGPPA0NlGtetOd4==\"",
        "postgres://postgres:mysecretpassword@localhost:5432/app",
        "mysql://%s:%s@%s/%s",
        "https://x-access-token:$GITHUB_TOKEN@github.com/a/b",
        "mongodb://app:{db_password2}@host",
        "ssh://git@host:2222/team/app.git"
      })
  void standInsIdsAndCodeAreNotSecrets(String text) {
    assertThat(Sample.of(text).scan(Scanner.builtIn(), Category.SECRETS)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://app:#@db.internal:5432/app",
        "redis://:#@cache",
        "{\"url\":\"mongodb+srv://app:#@cluster0.internal/a?w=majority\",\"to\":\"a@b.c\"}",
        "smtp://ann@corp.internal:#@mail.internal",
        "Server=db;Uid=app;Pwd=#;Encrypt=yes",
        "Server=db; User Id=app; Password=#; Encrypt=yes"
      })
  void onlyThePasswordOfAConnectionStringIsTheSecret(String template) {
    assertThat(actedOn(template.replace("#", PASSWORD))).containsExactly(PASSWORD);
  }

  @Test
  void anAssignmentToACommonNameOnlyWarns() {
    assertThat(Sample.of("api_key=" + drawn(32, 62)).scan(Scanner.builtIn(), Category.SECRETS))
        .extracting(Finding::score)
        .containsExactly(50);
  }

  @Test
  void theKeyInAServiceAccountFileIsCoveredWhole() throws Exception {
    byte[] key = KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate().getEncoded();
    String label = " PRIV" + "ATE KEY-----";
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key);
    String pem = ("-----BEGIN" + label + "\n" + body + "\n-----END" + label).replace("\n", "\\n");

    assertThat(actedOn("{\"type\":\"service_account\",\"private_key\":\"" + pem + "\\n\"}"))
        .containsExactly(pem);
  }

  private String drawn(int length, int alphabet) {
    return random
        .ints(length, 0, alphabet)
        .mapToObj(index -> BASE62.substring(index, index + 1))
        .collect(Collectors.joining());
  }

  private static List<String> actedOn(String text) {
    return Sample.of(text).scan(Scanner.builtIn(), Category.SECRETS).stream()
        .filter(finding -> finding.score() >= 80)
        .map(Sample::matched)
        .toList();
  }
}
