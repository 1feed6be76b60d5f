# From the ids of secret rules to the hosts at which those secrets are used. A star is one label.
# A host belongs here only if its provider alone reads what is sent to it: no buckets, pages,
# functions, webhook receivers or other hosts that serve a customer's own content or code.
providers:
  openai-key: api.openai.com *.api.openai.com
  anthropic-key: api.anthropic.com
  openrouter-key: openrouter.ai
  sk-api-key: api.deepseek.com api.moonshot.ai api.moonshot.cn api.stability.ai dashscope.aliyuncs.com
  hugging-face-token: huggingface.co router.huggingface.co api-inference.huggingface.co
  groq-key: api.groq.com
  xai-key: api.x.ai
  perplexity-key: api.perplexity.ai
  replicate-token: api.replicate.com
  cerebras-key: api.cerebras.ai
  fireworks-key: api.fireworks.ai
  together-key: api.together.xyz api.together.ai
  nvidia-key: integrate.api.nvidia.com ai.api.nvidia.com nvcr.io
  runpod-key: api.runpod.ai api.runpod.io rest.runpod.io
  elevenlabs-key: api.elevenlabs.io
  langsmith-key: api.smith.langchain.com eu.api.smith.langchain.com
  langfuse-key: cloud.langfuse.com us.cloud.langfuse.com
  llama-cloud-key: api.cloud.llamaindex.ai
  pinecone-key: api.pinecone.io *.svc.*.pinecone.io
  jina-key: api.jina.ai r.jina.ai s.jina.ai
  tavily-key: api.tavily.com mcp.tavily.com
  firecrawl-key: api.firecrawl.dev mcp.firecrawl.dev
  apify-token: api.apify.com mcp.apify.com
  e2b-key: api.e2b.dev api.e2b.app
  cohere-key: api.cohere.com api.cohere.ai
  mistral-key: api.mistral.ai
  deepgram-key: api.deepgram.com
  wandb-key: api.wandb.ai
  azure-openai-key: "*.openai.azure.com *.cognitiveservices.azure.com *.services.ai.azure.com"
  azure-client-secret: login.microsoftonline.com graph.microsoft.com management.azure.com
  azure-devops-token: dev.azure.com pkgs.dev.azure.com
  aws-access-key-id aws-secret-access-key aws-session-token: >
    sts.amazonaws.com sts.*.amazonaws.com iam.amazonaws.com
  aws-bedrock-key: bedrock.*.amazonaws.com bedrock-runtime.*.amazonaws.com
  google-api-key google-oauth-secret google-access-token google-refresh-token: >
    www.googleapis.com oauth2.googleapis.com accounts.google.com generativelanguage.googleapis.com
    aiplatform.googleapis.com *-aiplatform.googleapis.com maps.googleapis.com places.googleapis.com
    gmail.googleapis.com sheets.googleapis.com docs.googleapis.com youtube.googleapis.com
    customsearch.googleapis.com translation.googleapis.com vision.googleapis.com
    bigquery.googleapis.com compute.googleapis.com container.googleapis.com run.googleapis.com
    pubsub.googleapis.com logging.googleapis.com monitoring.googleapis.com firestore.googleapis.com
    secretmanager.googleapis.com iam.googleapis.com iamcredentials.googleapis.com sts.googleapis.com
    cloudresourcemanager.googleapis.com gcr.io *-docker.pkg.dev
  digitalocean-token: api.digitalocean.com
  cloudflare-token cloudflare-key cloudflare-origin-key: api.cloudflare.com
  heroku-token heroku-key: api.heroku.com
  fly-token: api.fly.io api.machines.dev
  netlify-token: api.netlify.com
  vercel-token: api.vercel.com
  render-key: api.render.com
  tailscale-key: api.tailscale.com controlplane.tailscale.com
  databricks-token: "*.cloud.databricks.com *.*.azuredatabricks.net"
  supabase-token: api.supabase.com mcp.supabase.com
  planetscale-token: api.planetscale.com
  neon-key: console.neon.tech mcp.neon.tech
  hetzner-token: api.hetzner.cloud
  linode-token: api.linode.com
  fastly-token: api.fastly.com
  github-token github-token-part github-fine-grained-token: >
    github.com api.github.com uploads.github.com codeload.github.com *.pkg.github.com ghcr.io
    models.github.ai api.githubcopilot.com
  gitlab-token gitlab-runner-registration: gitlab.com registry.gitlab.com
  bitbucket-app-password: bitbucket.org api.bitbucket.org
  atlassian-token: api.atlassian.com *.atlassian.net bitbucket.org api.bitbucket.org
  npm-token npmrc-token: registry.npmjs.org
  pypi-token: upload.pypi.org test.pypi.org
  rubygems-key: rubygems.org
  nuget-key: www.nuget.org api.nuget.org
  crates-token: crates.io
  docker-token: auth.docker.io registry-1.docker.io index.docker.io hub.docker.com
  circleci-token: circleci.com
  buildkite-token: api.buildkite.com graphql.buildkite.com agent.buildkite.com
  pulumi-token: api.pulumi.com
  doppler-token: api.doppler.com
  sonar-token: sonarcloud.io
  postman-key: api.getpostman.com api.postman.com
  prefect-key: api.prefect.cloud
  sentry-token: sentry.io us.sentry.io de.sentry.io mcp.sentry.dev
  grafana-cloud-token: grafana.com
  new-relic-key: api.newrelic.com api.eu.newrelic.com
  honeycomb-key: api.honeycomb.io
  posthog-key: app.posthog.com us.posthog.com eu.posthog.com
  terraform-token: app.terraform.io
  datadog-key: api.datadoghq.com api.datadoghq.eu
  pagerduty-key: api.pagerduty.com
  snyk-token: api.snyk.io
  stripe-secret-key stripe-test-key: api.stripe.com files.stripe.com mcp.stripe.com
  square-token: connect.squareup.com
  plaid-token: production.plaid.com sandbox.plaid.com
  shippo-token: api.goshippo.com
  easypost-key: api.easypost.com
  shopify-token: "*.myshopify.com"
  slack-token: slack.com api.slack.com files.slack.com
  sendgrid-key sendgrid-like-key: api.sendgrid.com
  mailgun-key: api.mailgun.net api.eu.mailgun.net
  mailchimp-key: "*.api.mailchimp.com"
  brevo-key: api.brevo.com
  resend-key: api.resend.com
  postmark-token: api.postmarkapp.com
  twilio-token: api.twilio.com
  meta-token: graph.facebook.com
  notion-token notion-secret: api.notion.com mcp.notion.com
  linear-key: api.linear.app mcp.linear.app
  airtable-token: api.airtable.com
  figma-token: api.figma.com
  hubspot-token: api.hubapi.com
  dropbox-token: api.dropboxapi.com content.dropboxapi.com
  contentful-token: api.contentful.com
  typeform-token: api.typeform.com
  mapbox-secret-token: api.mapbox.com
  discord-bot-token: discord.com gateway.discord.gg
  telegram-bot-token: api.telegram.org

# Domains that serve signed URLs.
storage: >
  amazonaws.com cloudfront.net storage.googleapis.com blob.core.windows.net cloudflarestorage.com
  githubusercontent.com digitaloceanspaces.com backblazeb2.com hf.co docker.com oaiusercontent.com

# Domains whose owner makes up the host names, and alone sees them looked up.
assigned_names: >
  amazonaws.com on.aws cloudfront.net googleusercontent.com googlevideo.com gvt1.com run.app
  windows.net azure.com azureedge.net azurefd.net cloudflarestorage.com akamaihd.net akamaized.net
  fastly.net fbcdn.net githubusercontent.com dropboxusercontent.com databricks.com
  azuredatabricks.net pinecone.io mongodb.net algolia.net sentry.io rackcdn.com
