# `scripts/release bioconda` fills in these six values, and puts build.sh beside this file.
{% set version = "" %}
{% set home = "" %}
{% set linux_x64 = "" %}
{% set linux_arm64 = "" %}
{% set osx_x64 = "" %}
{% set osx_arm64 = "" %}

package:
  name: gleaner
  version: "{{ version | replace('-', '.') }}"

source:
  - url: "{{ home }}/releases/download/v{{ version }}/gleaner-linux-x64.tar.gz"  # [linux and x86_64]
    sha256: "{{ linux_x64 }}"  # [linux and x86_64]
  - url: "{{ home }}/releases/download/v{{ version }}/gleaner-linux-arm64.tar.gz"  # [linux and aarch64]
    sha256: "{{ linux_arm64 }}"  # [linux and aarch64]
  - url: "{{ home }}/releases/download/v{{ version }}/gleaner-osx-x64.tar.gz"  # [osx and x86_64]
    sha256: "{{ osx_x64 }}"  # [osx and x86_64]
  - url: "{{ home }}/releases/download/v{{ version }}/gleaner-osx-arm64.tar.gz"  # [osx and arm64]
    sha256: "{{ osx_arm64 }}"  # [osx and arm64]

build:
  number: 0
  # The executables link to nothing of conda's, and a change would break their signature on macOS.
  binary_relocation: false
  detect_binary_files_with_prefix: false
  run_exports:
    - {{ pin_subpackage('gleaner', max_pin='x.x') }}

requirements:
  run:
    - __osx >=14.0  # [osx]
    - aster
    - iqtree >=2.0.7
    - mafft

test:
  commands:
    - gleaner --version
    - printf '>a\nACGTAC\n>b\nACGAAC\n>c\nACCAAC\n>d\nACCAAT\n' | gleaner clean - | grep ACCAAT

about:
  home: "{{ home }}"
  summary: Cleans multiple sequence alignments for tree building
  license: MIT
  license_family: MIT
  license_file:
    - LICENSE
    - NOTICES.txt

extra:
  additional-platforms:
    - linux-aarch64
    - osx-arm64
  skip-lints:
    # Each platform has an executable of its own, though the recipe compiles nothing.
    - should_be_noarch_generic
