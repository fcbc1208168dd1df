# The Debian package. .ci/release runs nfpm in the folder that it made an archive of.
name: spoor
arch: ${ARCH}
version: ${VERSION}
section: utils
maintainer: The spoor authors <maintainers@users.noreply.spoor.example>
license: MIT
description: |
  find every occurrence of a pattern, and say exactly where it is
  A fast grep that reports offsets, and a laboratory for comparing
  string-matching algorithms on real data.
contents:
  - {src: spoor, dst: /usr/bin/spoor}
  - {src: spoor-bench, dst: /usr/bin/spoor-bench}
  - {src: spoor.1.gz, dst: /usr/share/man/man1/spoor.1.gz}
  - {src: completions/spoor.bash, dst: /usr/share/bash-completion/completions/spoor}
  - {src: completions/_spoor, dst: /usr/share/zsh/vendor-completions/_spoor}
  - {src: completions/spoor.fish, dst: /usr/share/fish/vendor_completions.d/spoor.fish}
  - {src: LICENSE, dst: /usr/share/doc/spoor/copyright}
  - {src: README.md, dst: /usr/share/doc/spoor/README.md}
  - {src: docs, dst: /usr/share/doc/spoor/docs, type: tree}
