# yaml-language-server: $schema=../../docs/device-map.schema.json
formatVersion: 1
id: waveshare-relay8
model: Modbus RTU Relay
name: { zh: 微雪八路继电器模块, en: Waveshare eight-relay module }
vendor: { zh: 微雪, en: Waveshare }
source: third-party

line: { unit: 1, baud: 9600, format: 8N1 }

identify:
  - confidence: likely
    checks:
      - { point: address, own: true }
      - { point: version, min: 1, max: 9.99 }
      - { read: { table: coil, address: 0, count: 8 }, answer: data }

points:
  - { id: relay1, label: { zh: 继电器 1, en: Relay 1 }, table: coil, address: 0, type: bit, access: rw, role: output }
  - { id: relay2, label: { zh: 继电器 2, en: Relay 2 }, table: coil, address: 1, type: bit, access: rw, role: output }
  - { id: relay3, label: { zh: 继电器 3, en: Relay 3 }, table: coil, address: 2, type: bit, access: rw, role: output }
  - { id: relay4, label: { zh: 继电器 4, en: Relay 4 }, table: coil, address: 3, type: bit, access: rw, role: output }
  - { id: relay5, label: { zh: 继电器 5, en: Relay 5 }, table: coil, address: 4, type: bit, access: rw, role: output }
  - { id: relay6, label: { zh: 继电器 6, en: Relay 6 }, table: coil, address: 5, type: bit, access: rw, role: output }
  - { id: relay7, label: { zh: 继电器 7, en: Relay 7 }, table: coil, address: 6, type: bit, access: rw, role: output }
  - { id: relay8, label: { zh: 继电器 8, en: Relay 8 }, table: coil, address: 7, type: bit, access: rw, role: output }

  - { id: address, label: { zh: 设备地址, en: Address }, address: 0x4000, min: 1, max: 247, access: rw, role: address }
  - id: baud
    label: { zh: 波特率, en: Baud rate }
    address: 0x2000
    type: bits
    bit: 0
    width: 8
    access: rw
    role: baud
    choices:
      - { raw: 0, value: 4800 }
      - { raw: 1, value: 9600 }
      - { raw: 2, value: 19200 }
      - { raw: 3, value: 38400 }
      - { raw: 4, value: 57600 }
      - { raw: 5, value: 115200 }
      - { raw: 6, value: 128000 }
      - { raw: 7, value: 256000 }
  - id: format
    label: { zh: 数据格式, en: Format }
    address: 0x2000
    type: bits
    bit: 8
    width: 8
    access: rw
    role: format
    choices:
      - { raw: 0, value: 8N1 }
      - { raw: 1, value: "8E1" }
      - { raw: 2, value: 8O1 }
  - { id: version, label: { zh: 软件版本, en: Version }, address: 0x8000, scale: 0.01, role: identity }

groups:
  - id: relays
    label: { zh: 继电器, en: Relays }
    kind: relays
    points: [relay1, relay2, relay3, relay4, relay5, relay6, relay7, relay8]
    actions: [allOn, allOff]
  - { id: line, label: { zh: 通信参数, en: Line settings }, kind: line, points: [address, baud, format] }
  - { id: identity, label: { zh: 设备标识, en: Identity }, kind: info, points: [version] }

actions:
  - id: allOn
    label: { zh: 全开, en: All on }
    kind: set
    values:
      { relay1: true, relay2: true, relay3: true, relay4: true, relay5: true, relay6: true, relay7: true, relay8: true }
  - id: allOff
    label: { zh: 全关, en: All off }
    kind: set
    values:
      {
        relay1: false,
        relay2: false,
        relay3: false,
        relay4: false,
        relay5: false,
        relay6: false,
        relay7: false,
        relay8: false,
      }

assumptions:
  - zh: 寄存器表来自第三方资料，未与厂家手册核对。
    en: The registers come from third-party sources and have not been checked against the maker's manual.
  - zh: 假定寄存器 0x2000 可以读取；修改波特率或校验时，另一半保持原值。假定只有一个停止位。
    en: Register 0x2000 is assumed to be readable, so that a change of baud rate or parity keeps the other half. One stop bit is assumed.
  - zh: 资料未给出地址范围，只写入 1–247。识别时假定版本号在 1.00–9.99 之间。
    en: The sources give no address range; only 1–247 is written. Identification assumes a version from 1.00 to 9.99.
