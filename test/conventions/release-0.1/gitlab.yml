include:
  - template: Workflows/MergeRequest-Pipelines.gitlab-ci.yml
test:
  script: yarn test

stratalint:
  stage: .pre
  image: node:20
  needs: []
  inherit:
    default:
      - tags
      - retry
      - interruptible
  variables:
    GIT_DEPTH: '0'
    BASE_REF: ''
  rules:
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH
      variables:
        BASE_REF: origin/$CI_DEFAULT_BRANCH
  script:
    - npm install --global --force "@yarnpkg/cli-dist@$(node -p "require('./package.json').packageManager.split(/[@+]/)[1]")"
    - NODE_ENV=development yarn install --immutable
    - yarn run --binaries-only stratalint check --since "$BASE_REF" --format gitlab > "$CI_PROJECT_DIR/gl-code-quality-report.json"
  after_script:
    - cat gl-code-quality-report.json
  artifacts:
    when: always
    reports:
      codequality: gl-code-quality-report.json
