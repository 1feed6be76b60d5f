# Credentials of code hosts, package registries, CI and monitoring.
category: secrets
terms:
  alnum: '[A-Za-z0-9]'
  hex: '[0-9a-f]'
  base36: '[a-z0-9]'
  base64: '[A-Za-z0-9+/]'
  base64url: '[A-Za-z0-9_\-]'
rules:
  - id: github-token
    reason: A GitHub access token
    score: 95
    pattern: 'gh[pousr]_{alnum}{36,}'
    checks: [crc32_or_not_placeholder]
    matches:
      - ["gh", "p_", "zjI6GKFSufrdZSlB5e", "r8bOfZqfM2oeq3hDav"]
      - ["gh", "s_", "JA76rNicHTp8hkqdlm", "7tOtHWnsCGRlrwZbqc"]
    ignores:
      - ["gh", "p_", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx"]
      - "ghp_short"

  # The last six characters are a checksum, which anyone can work out.
  - id: github-token-part
    reason: Most or all of the secret part of a GitHub access token
    score: 60
    pattern: 'gh[pousr]_{alnum}{20,35}'
    checks: [not_words]
    matches: [["gh", "p_", "zjI6GKFSufrdZSlB5e", "r8bOfZqfM2oe"]]
    ignores:
      - ["gh", "p_", "xxxxxxxxxxxxxxxxxx", "xxxxxx"]
      - "ghs_installationTokenForDeploy"

  - id: github-fine-grained-token
    reason: A fine-grained GitHub access token
    score: 95
    pattern: 'github_pat_{alnum}{22}_{alnum}{59,}'
    checks: [not_placeholder]
    matches:
      - ["github", "_pat_", "Caqx9vJupc94tnwlav", "yfEr", "_", "GPmpGXafq0fjzLczbt",
         "tOofL9H2WjQ5TY4MyW", "uUFjsUNPjc01T5GOBU", "SZGi6"]
    ignores:
      - "github_pat_from_the_environment"

  - id: gitlab-token
    reason: A GitLab token
    score: 95
    pattern: 'gl(pat|dt|rt|rtr|ptt|cbt|ft|imt|oas|soat|agent|ffct)-{base64url}{20,}(\.[0-9a-z]{2}\.[0-9a-z]{9}|\.[0-9a-z]{9})?'
    checks: [not_placeholder]
    matches:
      - ["gl", "pat-", "HWGK10Zb0RLZ5TR9SP", "of"]
    ignores:
      - ["gl", "pat-", "xxxxxxxxxxxxxxxxxx", "xx"]

  - id: gitlab-runner-registration
    reason: A GitLab runner registration token
    score: 95
    pattern: 'GR1348941{base64url}{20}'
    checks: [not_placeholder]
    matches: [["GR", "1348941BA77dFmY8RG", "GrKwGk3zm"]]
    ignores: [["GR", "1348941xxxxxxxxxxx", "xxxxxxxxx"]]

  - id: bitbucket-app-password
    reason: A Bitbucket app password
    score: 90
    pattern: 'ATBB{alnum}{32}'
    checks: [not_words]
    matches: [["AT", "BBCOHdueDabyTVyzEj", "KGF4yrJEz8iabwgM"]]
    ignores: [["AT", "BBxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxx"]]

  - id: atlassian-token
    reason: An Atlassian API token
    score: 95
    pattern: 'AT[AC]TT3x{base64url}{100,}(=[0-9A-F]{8})?'
    checks: [not_placeholder]
    matches:
      - ["AT", "ATT3xibrjRTgwbDtPa", "qVjVnCcsvkAjKedkyD", "l3Yid3nJz8rX0cUlQ1",
         "feKMelskXxC5aUIeFM", "iGhwEmByBc9BXw86cZ", "TofQl23YP9p3dhH"]
    ignores: ["ATATT3x..."]

  - id: npm-token
    reason: An npm access token
    score: 95
    pattern: 'npm_{alnum}{36}'
    checks: [crc32_or_not_placeholder]
    matches:
      - ["np", "m_", "2qpUWnoVPDF2yeE6Rs", "XcNOPmeMjvqPVStNKi"]
    ignores:
      - "npm_package_version"

  - id: pypi-token
    reason: A PyPI upload token
    score: 95
    pattern: 'pypi-AgE{base64url}{50,}'
    checks: [not_placeholder]
    matches:
      - ["py", "pi-", "AgE", "aEdFrRgSnRFsTHsDDD", "Xh5Jmtf7EbsDe0G9Cr", "yn687neLfjVHq8xiM0",
         "OGr4hTxoF54Fzbka"]
    ignores:
      - "pypi-publish"

  - id: rubygems-key
    reason: A RubyGems API key
    score: 95
    pattern: 'rubygems_{hex}{48}'
    checks: [not_placeholder]
    matches: [["ru", "bygems_60a7d3f0969", "be3bb5eaeb0db772be", "d817d9664525322312", "2"]]
    ignores: [["ru", "bygems_00000000000", "000000000000000000", "000000000000000000", "0"]]

  - id: nuget-key
    reason: A NuGet API key
    score: 90
    pattern: 'oy2{base36}{43}'
    checks: [not_placeholder]
    matches: [["oy", "203llryjzvvr3lgp9l", "no18f6iu0jvbss78f5", "1edthm76"]]
    ignores: [["oy", "2xxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxx"]]

  - id: clojars-token
    reason: A Clojars deploy token
    score: 95
    pattern: 'CLOJARS_{hex}{60}'
    checks: [not_placeholder]
    matches:
      - ["CL", "OJARS_0397d8581430", "a298593e71085f6716", "83fc1c51b6b8d3e187", "9f51baff5472"]
    ignores: ["CLOJARS_0..."]

  - id: docker-token
    reason: A Docker access token
    score: 95
    pattern: 'dckr_(pat|oat)_{base64url}{27,}'
    checks: [not_placeholder]
    matches:
      - ["dckr", "_pat_", "8FRCztUjAwyuh1vauW", "v1zh87mTa"]
    ignores:
      - "dckr_pat_..."

  - id: docker-swarm-token
    reason: A Docker Swarm join token
    score: 95
    pattern: 'SWMTKN-1-{base36}{50}-{base36}{25}'
    checks: [not_placeholder]
    matches:
      - ["SW", "MTKN-1-rypcq862xim", "0byh25ebglj4fdu9bd", "xvvqf2h1vfd5symq25",
         "4it-7y4kfwapgor8pd", "c6va1n99mkl"]
    ignores: ["SWMTKN-1-..."]

  - id: artifactory-key
    reason: A JFrog Artifactory key or reference token
    score: 95
    pattern: 'AKCp{alnum}{69}|cmVmdGtuOjAx{alnum}{52}'
    checks: [not_placeholder]
    matches:
      - ["AK", "Cp98S1mTW34QR1SyM2", "FlDsgEKGcJaWNFHSki", "NXhEIL4fIXp2Rreofo",
         "Kimr70f2jKi9IHinZ"]
    ignores: ["AKCp..."]

  - id: circleci-token
    reason: A CircleCI token
    score: 95
    pattern: 'CCI(PAT|PRJ)_{alnum}{21,22}_{hex}{40}'
    checks: [not_placeholder]
    matches:
      - ["CC", "IPAT_SJ3WFJdgEtNFf", "FJ8Lk17b_80e8f3ac2", "5a440a496d7c245945", "1a457c72d99fe"]
    ignores: ["CCIPAT_..."]

  - id: buildkite-token
    reason: A Buildkite token
    score: 95
    pattern: 'bkua_{hex}{40}'
    checks: [not_placeholder]
    matches: [["bk", "ua_89e980f01f1b94c", "7896e3cd1daec540d5", "7a5f4fa"]]
    ignores: [["bk", "ua_000000000000000", "000000000000000000", "0000000"]]

  - id: pulumi-token
    reason: A Pulumi access token
    score: 95
    pattern: 'pul-{hex}{40}'
    checks: [not_placeholder]
    matches: [["pu", "l-c4681d8cc15c068f", "83c3f8a373463acdf5", "18affe"]]
    ignores: [["pu", "l-0000000000000000", "000000000000000000", "000000"]]

  - id: doppler-token
    reason: A Doppler token
    score: 95
    pattern: 'dp\.(pt|st|sa|ct|scim|audit)\.([a-z0-9_\-]{2,35}\.)?{alnum}{40,44}'
    checks: [not_placeholder]
    matches: [["dp", ".pt.c4WB0m6Zyp9fKf", "kcl7wsCcVifUbb4NbN", "xIB6yhei"]]
    ignores: [["dp", ".pt.xxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxx"]]

  - id: onepassword-service-token
    reason: A 1Password service account token
    score: 95
    pattern: 'ops_eyJ{base64url}{100,}={0,2}'
    checks: [not_placeholder]
    matches:
      - ["op", "s_eyJNq6SWlxo69Wus", "D1CvwWUkZfSdavn0nZ", "CSVJK3sZPdHZfbtOny",
         "nc4aH64c35B5bRTv9q", "4gzXTYxOP2DlCi8LLd", "Wll3RnWRuXfxRMG"]
    ignores: ["ops_eyJ..."]

  - id: sonar-token
    reason: A SonarQube token
    score: 95
    pattern: 'sq[uap]_{hex}{40}'
    checks: [not_placeholder]
    matches: [["sq", "u_e5e1576628f13509", "30119d8b9382a10a7a", "770643"]]
    ignores: [["sq", "u_0000000000000000", "000000000000000000", "000000"]]

  - id: sourcegraph-token
    reason: A Sourcegraph access token
    score: 95
    pattern: 'sgp_(({hex}{16}|local)_)?{hex}{40}'
    checks: [not_placeholder]
    matches: [["sg", "p_316bb8488f712c39", "4e59c7825ed35e416c", "fca274"]]
    ignores: [["sg", "p_0000000000000000", "000000000000000000", "000000"]]

  - id: postman-key
    reason: A Postman API key
    score: 95
    pattern: 'PMAK-{hex}{24}-{hex}{34}'
    checks: [not_placeholder]
    matches:
      - ["PM", "AK-33174f04638467d", "36b4f2635-f724ad71", "691967305c66337317", "5ee31b40"]
    ignores: ["PMAK-..."]

  - id: prefect-key
    reason: A Prefect API key
    score: 90
    pattern: 'pn[ub]_{alnum}{36}'
    checks: [not_words]
    matches: [["pn", "u_c0qOUG2cR8shpmfE", "864c1k24LQPLKNVB4A", "71"]]
    ignores: [["pn", "u_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xx"]]

  - id: sentry-token
    reason: A Sentry token
    score: 95
    pattern: 'sntry[ua]_{hex}{64}|sntrys_eyJ[A-Za-z0-9+/=_]{60,}'
    checks: [not_placeholder]
    matches:
      - ["sn", "tryu_e3c852264c18d", "31cb66335a3c06e807", "02fb79c1ddf6f348a2", "37279ad6d8faeb2"]
    ignores: ["sntryu_..."]

  - id: grafana-service-token
    reason: A Grafana service account token
    score: 95
    pattern: 'glsa_{alnum}{32}_{hex}{8}'
    checks: [not_placeholder]
    matches: [["gl", "sa_2LzOqYtgwqrCqYN", "ZT4RwdXoG4C1bRbAi_", "ec39e7fe"]]
    ignores: [["gl", "sa_xxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxx_", "00000000"]]

  - id: grafana-cloud-token
    reason: A Grafana Cloud token
    score: 95
    pattern: 'glc_eyJ{base64}{40,}={0,2}'
    checks: [not_placeholder]
    matches: [["gl", "c_eyJspfRz2BeNfCtb", "SF6Dpa3Xl5icHFbw2d", "AcQIstmC1"]]
    ignores: [["gl", "c_eyJxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxx"]]

  - id: grafana-api-key
    reason: A Grafana API key
    score: 80
    pattern: 'eyJrIjoi{base64}{60,}={0,2}'
    checks: [not_placeholder]
    matches:
      - ["ey", "JrIjoi8PkG0QxnF1O7", "svaRZFT82jVLy8WyhO", "WkdqVdmtt9nWVG4J59", "iiBb22bk8WDw"]
    ignores: ["eyJrIjoi..."]

  - id: new-relic-key
    reason: A New Relic key
    score: 95
    pattern: 'NRAK-[A-Z0-9]{27}|NRI[IQ]-{base64url}{32}'
    checks: [not_placeholder]
    matches: [["NR", "AK-VW35Z1R36ESJCY5", "U8GOE1MJLVN1"]]
    ignores: [["NR", "AK-XXXXXXXXXXXXXXX", "XXXXXXXXXXXX"]]

  - id: dynatrace-token
    reason: A Dynatrace token
    score: 95
    pattern: 'dt0[cs]\d\d\.[A-Z0-9]{24}\.[A-Z0-9]{64}'
    checks: [not_placeholder]
    matches:
      - ["dt", "0c39.JW73AVKGYZH5H", "2ML2MQYMRAP.G4UAVO", "OG7O5ASONMJZNZE0QM",
         "SJEJOYFUI70ASZUQNV", "BGBQCD6D86V6X312LH", "EBDY"]
    ignores: ["dt0c..."]

  - id: honeycomb-key
    reason: A Honeycomb ingest key
    score: 95
    pattern: 'hc[a-z]ik_{base36}{58}'
    checks: [not_placeholder]
    matches:
      - ["hc", "hik_8wm719kp78efp5", "dj9p89l1yop8ie1hs9", "ic6qivn83kfyxt104q", "sxfe67ao"]
    ignores: ["hc..."]

  - id: posthog-key
    reason: A PostHog personal API key
    score: 90
    pattern: 'phx_{alnum}{43,}'
    checks: [not_words]
    matches: [["ph", "x_sgIz7CIaopI2LGKu", "PzHPx5fciujj5PkTPY", "AbjKaBs9t"]]
    ignores: [["ph", "x_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxx"]]

  - id: terraform-token
    reason: The secret part of an HCP Terraform token
    score: 95
    pattern: 'atlasv1\.{base64url}{60,}'
    checks: [not_placeholder]
    matches:
      - ["atla", "sv1.VR9iwQlwNPm8lR", "LjsE71tX0Vhxlp69Fv", "4fTjkf7XEjEoudBvt9",
         "QuV4SruhSHMiMHRsj"]
    ignores: ["atlasv1.token"]
