site_name: jacket
site_description: The manual of jacket, which analyses and checks fixed offshore platforms
use_directory_urls: false  # so that site/index.html opens from the disk
theme:
  name: readthedocs
  highlightjs: false  # it would be fetched from the network
  navigation_depth: 2
extra_css: [manual.css]
validation:  # under --strict, each of these stops the build
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - index.md
  - Tutorial:
      - tutorial.md
  - How-to guides:
      - how-to/coming-from-sacs.md
      - how-to/check-a-sacs-job.md
      - how-to/size-a-jacket.md
      - how-to/put-it-on-piles.md
      - how-to/install-a-jacket.md
      - how-to/load-the-deck-with-a-wave.md
      - how-to/check-for-slam.md
      - how-to/screen-for-vortex-shedding.md
      - how-to/check-an-earthquake.md
      - how-to/find-the-reserve-strength.md
      - how-to/compare-revisions.md
      - how-to/study-a-parameter.md
      - how-to/use-a-notebook.md
  - "Reference: input and output":
      - commands.md
      - model-file.md
      - sections.md
      - sacs.md
      - sacs-fatigue.md
      - sesam.md
      - subdyn.md
      - csv.md
      - report.md
      - comparing.md
      - python.md
  - "Reference: design checks":
      - checks.md
      - tubes.md
      - beams.md
      - joints.md
      - plates.md
      - piles.md
  - "Reference: installation":
      - installation.md
      - installation/loadout.md
      - installation/lift.md
      - installation/transport.md
      - installation/launch.md
      - installation/afloat.md
      - installation/mudmats.md
      - installation/driving.md
  - "Reference: other analyses":
      - gaps.md
      - pushover.md
      - dynamics.md
      - wave-in-deck.md
      - earthquakes.md
      - fatigue.md
      - welds.md
      - slam.md
      - vortex.md
      - waves.md
      - diffraction.md
      - metocean.md
      - studies.md
  - Background:
      - conventions.md
      - theory.md
      - limits.md
      - verification.md
      - performance.md
      - development.md
