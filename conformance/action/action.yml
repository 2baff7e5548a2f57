name: Pithos conformance
description: Judges a Pithos or Swift server, writes the job's summary and annotations, and keeps the reports.

# Any other flag of `pithos-conformance run` can be set as a PITHOS_* variable in the step's env.
inputs:
  url:
    description: Where to sign in, or http://host:port, or with a token the account's storage URL.
  cloud:
    description: The cloud of clouds.yaml to sign in to, in place of a URL.
  clouds-yaml:
    description: The text of a clouds.yaml, from a secret. Without it, the usual files are read.
  user:
    description: The user to sign in as. The default is Swift's test user.
  key:
    description: That user's key, from a secret.
  token:
    description: A token to use instead of signing in, from a secret.
  profile:
    description: pithos (the default), pithos-0.16, swift, radosgw, or the path of a profile's folder.
  baseline:
    description: The path of a file of known failures.
  only:
    description: Run only these checks. Patterns are separated by commas.
  skip:
    description: Leave out these checks.
  artifact:
    description: The name of the artifact that keeps the reports. It must be unique in a workflow's run. If it is empty, none is uploaded.
    default: pithos-conformance
  binary:
    description: The path of a pithos-conformance to use, in place of the action's own.

outputs:
  verdict:
    description: conforms, does-not-conform or not-judged.
    value: ${{ steps.judge.outputs.verdict }}
  reports:
    description: The folder of the reports. It is empty if a bad setting kept the run from starting.
    value: ${{ steps.judge.outputs.reports }}

# Inputs reach the scripts only as variables, so that no shell reads them as code.
runs:
  using: composite
  steps:
    - id: download
      name: Download the suite
      if: inputs.binary == ''
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/download.sh"
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}

    # A Go that the job has chosen is left in place.
    - if: steps.download.outputs.needs == 'go'
      uses: actions/setup-go@v7
      with:
        go-version: stable
        cache: false

    - id: build
      name: Build the suite
      if: steps.download.outputs.needs != ''
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/build.sh"
      env:
        ACTION_REF: ${{ github.action_ref }}

    - id: judge
      name: Judge the server
      shell: bash
      run: exec bash "$GITHUB_ACTION_PATH/judge.sh" # With exec, the script gets the signal of a cancelled job.
      env:
        SUITE: ${{ inputs.binary || steps.download.outputs.binary || steps.build.outputs.binary }}
        INPUT_URL: ${{ inputs.url }}
        INPUT_OS_CLOUD: ${{ inputs.cloud }}
        INPUT_CLOUDS_YAML: ${{ inputs.clouds-yaml }}
        INPUT_USER: ${{ inputs.user }}
        INPUT_KEY: ${{ inputs.key }}
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_PROFILE: ${{ inputs.profile }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_ONLY: ${{ inputs.only }}
        INPUT_SKIP: ${{ inputs.skip }}

    - name: Keep the reports
      if: always() && inputs.artifact != '' && steps.judge.outputs.reports != ''
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact }}
        path: ${{ steps.judge.outputs.reports }}
