# A job that judges a Pithos or Swift server. Extend it, and set these variables:
#
#   PITHOS_IMAGE                    the suite's container image
#   PITHOS_URL or PITHOS_OS_CLOUD   the server
#
# Every other flag of `pithos-conformance run` has a variable too, such as PITHOS_PROFILE and
# PITHOS_BASELINE. The script never reads them, so their values cannot be taken for code.
.pithos-conformance:
  image:
    name: $PITHOS_IMAGE
    entrypoint: [""]
  # The pipeline's default scripts are written for other images.
  before_script: []
  after_script: []
  script:
    - pithos-conformance run --report-dir pithos-reports
  artifacts:
    when: always
    paths: [pithos-reports]
    reports:
      junit: pithos-reports/junit.xml
