package dev.sluice.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToolRulesTest {
  @ParameterizedTest
  @CsvSource({
    "delete_*,delete_,true",
    "delete_*,undelete_x,false",
    "*_file,read_file_file,true",
    "*_file,read_files,false",
    "a*b*c,abxbxc,true",
    "a?c,a😀c,true",
    "a?c,ac,false",
    "a.c,abc,false",
    "*,'',true",
    "[a],[a],true"
  })
  void globMatchesTheWholeName(String pattern, String name, boolean matches) {
    assertThat(new Glob(pattern).matches(name)).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource({
    "read_file,true",
    "READ_FILE,false",
    "write,false",
    "read_secret,false",
    "read_SECRET,false",
    "'read_secret ',false"
  })
  void denyIsLooseAllowIsExactAndDenyWins(String tool, boolean allowed) {
    Policy policy =
        Policy.named("p")
            .allowTools(List.of(new Glob("read_*")))
            .denyTools(List.of(new Glob("*_secret")))
            .build();

    assertThat(policy.allowsTool(tool)).isEqualTo(allowed);
  }
}
