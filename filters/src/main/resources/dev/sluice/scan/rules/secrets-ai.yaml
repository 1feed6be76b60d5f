# Credentials of model providers, and of the search and data services that agents use.
category: secrets
terms:
  alnum: '[A-Za-z0-9]'
  hex: '[0-9a-f]'
  base36: '[a-z0-9]'
  base64url: '[A-Za-z0-9_\-]'
  uuid: '{hex}{8}-{hex}{4}-{hex}{4}-{hex}{4}-{hex}{12}'
rules:
  - id: openai-key
    reason: An OpenAI API key
    score: 95
    pattern:
      - 'sk-(proj|svcacct|admin|None)-{base64url}{40,}'
      - 'sk-{alnum}{48,}'
    checks: [not_placeholder]
    matches:
      - ["sk", "-proj-", "e5Mvxrv99NcqVTSu7r", "taUWM6ZO88eb0ogET9", "D9XyYq6B0Fi7FlaZ7V",
         "t0SXjMpu3u"]
      - ["s", "k-", "DxYYMfGmzWkpAePcEJ", "IukB4geqNfngAFTClo", "iADN5RpVI2XQ"]
    ignores:
      - "sk-proj-..."
      - ["ta", "sk-", "WhX1ssrKrxqVqmCplp", "pjs46LmuezqpGHoPZg", "PDcgaE40o1C6"]
      - "sk-learn-is-a-library-for-machine-learning-in-python"

  - id: anthropic-key
    reason: An Anthropic API key
    score: 95
    pattern: 'sk-ant-[a-z]{3,5}\d\d-{base64url}{32,}'
    checks: [not_placeholder]
    matches:
      - ["sk", "-ant-", "api03-", "xc4sohdmM0Lm7exG3l", "CMqXXQ8agOMTNwncxv",
         "jcnqcMUP6n0a0uARxl", "NtencYFJEeAgYzQJjO", "IfPkzSrAsQtA9dtVK4", "wAA", "AA"]
    ignores:
      - ["sk", "-ant-", "api03-", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxx"]

  - id: openrouter-key
    reason: An OpenRouter API key
    score: 95
    pattern: 'sk-or-v1-{hex}{64}'
    checks: [not_placeholder]
    matches:
      - ["sk", "-or-v1-1cdd6cadfab", "5845b076b17bcbd0df", "7da30d81da5ac82267",
         "de1d2adca1b8fff88"]
    ignores: ["sk-or-v1-..."]

  - id: sk-api-key
    reason: An API key in the form that DeepSeek and other model providers issue
    score: 85
    pattern: 'sk-{alnum}{32,47}'
    checks: [not_words]
    matches: [["sk", "-s1TwoTPlKEI89iFUH", "KJsfwShLMWQJ9Hf"]]
    ignores: [["sk", "-xxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxx"]]

  - id: hugging-face-token
    reason: A Hugging Face access token
    score: 90
    pattern: 'hf_{alnum}{34}'
    checks: [not_words]
    matches:
      - ["h", "f_", "MOyfTNSkOYoNzNmElK", "nczHkywhjpUmcJWR"]
    ignores:
      - "hf_hub_download"

  - id: groq-key
    reason: A Groq API key
    score: 95
    pattern: 'gsk_{alnum}{52}'
    checks: [not_placeholder]
    matches:
      - ["gs", "k_", "cQ1uhyMDJ2OXtPAtLp", "ByQxCGClbaNFDpCWNX", "0D1lZEzgeiwBxfZC"]
    ignores:
      - "gsk_key"

  - id: xai-key
    reason: An xAI API key
    score: 95
    pattern: 'xai-{alnum}{80}'
    checks: [not_placeholder]
    matches:
      - ["xa", "i-lQATOEE4Sbp3MrU1", "4O8abqt4o6hqcwmf7u", "FMjig2OQlmTm9yNE3X",
         "HOODQ1rXPm53moEIHG", "vYcwyUIM8H"]
    ignores: ["xai-..."]

  - id: perplexity-key
    reason: A Perplexity API key
    score: 95
    pattern: 'pplx-{alnum}{48}'
    checks: [not_placeholder]
    matches: [["pp", "lx-L3ibKUAUGMvD3Xs", "MdDM8WYCzprZti751d", "PB93NQcwB83UtP4"]]
    ignores: [["pp", "lx-xxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxx"]]

  - id: replicate-token
    reason: A Replicate API token
    score: 95
    pattern: 'r8_{alnum}{37}'
    checks: [not_placeholder]
    matches: [["r8", "_LHdH07KJ6Wy246pYb", "H90fnaCOEtkzxzdMbD", "aA"]]
    ignores: [["r8", "_xxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xx"]]

  - id: cerebras-key
    reason: A Cerebras API key
    score: 95
    pattern: 'csk-{base36}{48}'
    checks: [not_placeholder]
    matches: [["cs", "k-c6id4bwadado2152", "yynq9cl0kffuclpxm6", "pyix2dddrmf7la"]]
    ignores: [["cs", "k-xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxx"]]

  - id: fireworks-key
    reason: A Fireworks API key
    score: 80
    pattern: 'fw_{alnum}{22,24}'
    checks: [not_words]
    matches: [["fw", "_caSzttE5FgBSdSHxb", "psocr"]]
    ignores: [["fw", "_xxxxxxxxxxxxxxxxx", "xxxxx"]]

  - id: together-key
    reason: A Together AI API key
    score: 95
    pattern: 'tgp_v1_{base64url}{43}'
    checks: [not_placeholder]
    matches: [["tg", "p_v1_PcxYdueocIMiW", "WK6tHPS6X6N4Q1r2e3", "R4IUnLlCZOUI"]]
    ignores: [["tg", "p_v1_xxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxx"]]

  - id: nvidia-key
    reason: An NVIDIA API key
    score: 90
    pattern: 'nvapi-{base64url}{60,}'
    checks: [not_words]
    matches:
      - ["nv", "api-Fdh8cLOaK0GtXP", "I9bDUhWm2UbXzsbsb7", "wGxjERxgItiOmIQGS4", "hqze2DtBIu"]
    ignores: ["nvapi-..."]

  - id: anyscale-key
    reason: An Anyscale API key
    score: 95
    pattern: 'esecret_{base36}{26}'
    checks: [not_placeholder]
    matches: [["es", "ecret_8k3rqwc140cl", "nfuys08sytnffq"]]
    ignores: [["es", "ecret_xxxxxxxxxxxx", "xxxxxxxxxxxxxx"]]

  - id: runpod-key
    reason: A RunPod API key
    score: 90
    pattern: 'rpa_{alnum}{40,}'
    checks: [not_words]
    matches: [["rp", "a_KxsgVn6WNHk5mkSn", "Y6FZXhhiRT18iHSikU", "0kYmBR"]]
    ignores: [["rp", "a_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxx"]]

  - id: sk-other-key
    reason: A random value after "sk-", of no known vendor's length or kind
    score: 50
    pattern: 'sk-({alnum}{20,31}|(live|test|prod|dev)-{alnum}{20,})'
    checks: [random]
    matches:
      - ["s", "k-", "DxYYMfGmzWkpAePcEJ", "Iuk4"]
      - ["s", "k-prod-", "e5Mvxrv99NcqVTSu7r", "taUWM6"]
    ignores: ["sk-test-integrationSuiteRunner2", "sk-learn-pipeline"]

  - id: elevenlabs-key
    reason: An ElevenLabs API key
    score: 90
    pattern: 'sk_{hex}{48}'
    checks: [not_placeholder]
    matches: [["sk", "_f86999be18149b631", "66bcb45fede084f4dc", "73e6b2615be0c"]]
    ignores: [["sk", "_00000000000000000", "000000000000000000", "0000000000000"]]

  - id: langsmith-key
    reason: A LangSmith API key
    score: 95
    pattern: 'lsv2_(pt|sk)_{hex}{32}_{hex}{10}'
    checks: [not_placeholder]
    matches: [["ls", "v2_pt_20d80b9aa846", "c14423ef31079d2588", "6d_fd45cc6ced"]]
    ignores: [["ls", "v2_pt_000000000000", "000000000000000000", "00_0000000000"]]

  - id: langfuse-key
    reason: A Langfuse secret key
    score: 95
    pattern: 'sk-lf-{uuid}'
    checks: [not_placeholder]
    matches: [["sk", "-lf-b3ea73a2-132f-", "42a6-5c83-cb88c647", "fed2"]]
    ignores: [["sk", "-lf-00000000-0000-", "0000-0000-00000000", "0000"]]

  - id: llama-cloud-key
    reason: A LlamaCloud API key
    score: 95
    pattern: 'llx-{alnum}{48}'
    checks: [not_placeholder]
    matches: [["ll", "x-4iasb7PdMUCfHQrJ", "rT2LM65roEFANtP2mp", "LdMI1Y7fKJbG8X"]]
    ignores: [["ll", "x-xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxx"]]

  - id: pinecone-key
    reason: A Pinecone API key
    score: 95
    pattern: 'pcsk_{alnum}{5,7}_{alnum}{50,}'
    checks: [not_placeholder]
    matches: [["pc", "sk_2g8yx_I2KQAW6XV", "08T9Slzo9llAfq6i4y", "e1iHyfOVUKWHGADB5b", "fghIO"]]
    ignores: [["pc", "sk_xxxxx_xxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxx"]]

  - id: jina-key
    reason: A Jina API key
    score: 95
    pattern: 'jina_{hex}{32}{base64url}{28}'
    checks: [not_placeholder]
    matches:
      - ["ji", "na_4d67ffd2c1ed352", "55a48cecb61c7ade2B", "HSGEqoRG5jGdkGf6DK", "xdxOVz9hN"]
    ignores: ["jina_..."]

  - id: tavily-key
    reason: A Tavily API key
    score: 95
    pattern: 'tvly-(dev-|prod-)?{alnum}{32,}'
    checks: [not_placeholder]
    matches: [["tv", "ly-wpEaJ7VXgzUTPNc", "sng4WD8FnxaHZNt4Z"]]
    ignores: [["tv", "ly-xxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxx"]]

  - id: firecrawl-key
    reason: A Firecrawl API key
    score: 80
    pattern: 'fc-{hex}{32}'
    checks: [not_placeholder]
    matches: [["fc", "-a3ed88d157b03c468", "6fedd7fdfe9113d"]]
    ignores: [["fc", "-00000000000000000", "000000000000000"]]

  - id: apify-token
    reason: An Apify API token
    score: 95
    pattern: 'apify_api_{alnum}{36}'
    checks: [not_placeholder]
    matches: [["ap", "ify_api_jBeguYrCFj", "au6ivMWir1ABYSqAIc", "LxKT5pdl"]]
    ignores: [["ap", "ify_api_xxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxx"]]

  - id: e2b-key
    reason: An E2B API key
    score: 95
    pattern: 'e2b_{hex}{40}'
    checks: [not_placeholder]
    matches: [["e2", "b_9dcff86a69d86a4b", "bf17d75a38553173ac", "08f9ee"]]
    ignores: [["e2", "b_0000000000000000", "000000000000000000", "000000"]]
