# The classes that this rig needs until it is ready go into the class-data archive.
buses:
  - instruments:
      - {model: sge25, address: 1}
      - {model: apc2000, address: 2}
      - {model: generic-pt, address: 3}
      - {model: edt101, address: 4}
      - {model: pem500, address: 5}
