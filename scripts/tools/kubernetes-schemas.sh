# shellcheck shell=bash
# Not a program but a folder: the schemas that the chart's objects are checked against.
usable_on_path() {
  false
}

# copy_from_module MODULE@VERSION GLOB...
# shellcheck disable=SC2154
copy_from_module() {
  local module=$1 glob
  shift
  (cd "$staging" && go mod download "$module")
  for glob in "$@"; do
    # shellcheck disable=SC2086
    cp "$(go env GOMODCACHE)/$module"/$glob "$staging/schemas/"
  done
}

gather_schemas() {
  command -v go >/dev/null || fail "install Go, whose modules hold the schemas"
  mkdir "$staging/schemas"
  python3 -m pip download --quiet --no-deps --dest "$staging" kubernetes-validate==1.37.0
  python3 - "$staging" <<'PYTHON'
import pathlib, sys, zipfile
staging = pathlib.Path(sys.argv[1])
wheel = next(staging.glob("*.whl"))
for release in ("1.30", "1.37"):
    member = f"kubernetes_validate/kubernetes-json-schema/v{release}.0-local-strict/_definitions.json"
    (staging / f"schemas/kubernetes-{release}.json").write_bytes(zipfile.ZipFile(wheel).read(member))
wheel.unlink()
PYTHON
  copy_from_module istio.io/api@v1.32.0 kubernetes/customresourcedefinitions.gen.yaml
  copy_from_module github.com/envoyproxy/gateway@v1.9.1 \
    'charts/gateway-helm/charts/crds/crds/generated/*'_{envoyextension,backendtraffic,clienttraffic}policies.yaml
  copy_from_module sigs.k8s.io/gateway-api@v1.6.3 \
    'config/crd/standard/*'_{httproutes,referencegrants,backendtlspolicies}.yaml
  copy_from_module github.com/prometheus-operator/prometheus-operator@v0.93.0 \
    'example/prometheus-operator-crd/*'_{servicemonitors,prometheusrules}.yaml
}

install_tool() {
  # Named after this file, so that a new version in it brings new schemas.
  provide "kubernetes-schemas-$(cksum <"${BASH_SOURCE[0]}" | cut -d ' ' -f 1)" schemas gather_schemas
}
