import type { Wording } from './wording'

export const inspectProblems = {
  hexNotHex: {
    badInput: true,
    en: '"{text}" is not hexadecimal. Write bytes as 01 03 00 00 00 01.',
    zh: '“{text}”不是十六进制数。请按 01 03 00 00 00 01 的格式输入。',
  },
  hexOddDigits: {
    badInput: true,
    en: '"{text}" has an odd number of digits. Each byte takes two.',
    zh: '“{text}”的位数是奇数，每个字节应为两位。',
  },
  frameLength: {
    badInput: true,
    en: 'A frame has 2 to {max} bytes before its CRC; this has {count}.',
    zh: '一帧在 CRC 之前应有 2 到 {max} 个字节，当前为 {count} 个。',
  },
  frameCrcWrong: {
    badInput: true,
    en: 'The last two bytes stand where the CRC belongs, but the CRC is {crc}. Check the frame, or leave them out.',
    zh: '最后两个字节位于 CRC 的位置，但正确的 CRC 是 {crc}。请核对报文，或去掉这两个字节。',
  },
  frameNeedsCrc: {
    badInput: true,
    en: 'A Modbus TCP gateway makes its own CRC, so these bytes cannot go out as typed. Nothing was sent. Add the CRC, or use a serial port or rtu+tcp://.',
    zh: 'Modbus TCP 网关会自行生成 CRC，无法原样发出这些字节，因此未发送。请加上 CRC，或改用串口或 rtu+tcp://。',
  },
  frameNeedsForce: {
    badInput: true,
    en: 'This frame may change a device, so it was not sent. Add --force to send it.',
    zh: '该报文可能改变设备状态，因此未发送。加上 --force 才会发送。',
  },
  proposalSpent: {
    en: 'This write has been sent already, or a newer one replaced it. Nothing was sent now.',
    zh: '该写入已发送过，或已被新的写入取代。本次未发送任何数据。',
  },
  effectUnknown: {
    en: 'The frame was sent. What it does cannot be read back, so its effect is unconfirmed. {cause}',
    zh: '报文已发出。其作用无法回读，结果未确认。{cause}',
  },
  dangerBroadcast: {
    en: 'Address 0 is a broadcast: every device on the line carries it out, and none answers.',
    zh: '地址 0 是广播：总线上的每台设备都会执行，且都不应答。',
  },
  dangerWildcard: {
    en: 'Every {model} on the line carries out what is sent to address {unit}.',
    zh: '总线上的每台 {model} 都会执行发往地址 {unit} 的命令。',
  },
  dangerReserved: {
    en: '{register} is reserved on the {model} and must never be written.',
    zh: '{register} 是 {model} 的保留地址，绝不能写入。',
  },
  dangerForbidden: {
    en: '{value} must never be written to {point} of the {model}. {reason}',
    zh: '绝不能向 {model} 的{point}写入 {value}。{reason}',
  },
  dangerLineSetting: {
    en: '{point} is a line setting of the {model}. Written here, nothing checks or follows the change, and the device can be lost. Change it on the device’s Parameters tab, which moves it safely.',
    zh: '{point}是 {model} 的通信参数。在这里写入不会检查，也不会跟踪设备，可能导致设备失联。请在设备的“参数”页修改，那里有完整的保护。',
  },
  cautionReadOnly: { en: '{point} is read-only on the {model}.', zh: '{model} 的{point}是只读的。' },
  cautionValue: { en: '{point} becomes {value}. {reason}', zh: '{point}将变为 {value}。{reason}' },
  cautionLocked: {
    en: 'The {model} takes writes only while {point} is {value}. The workbench does not unlock it.',
    zh: '{model} 只在{point}为 {value} 时接受写入，工作台不会自动解锁。',
  },
  cautionUnknownFrame: {
    en: 'This is no standard read or write, so what it does is unknown and cannot be read back.',
    zh: '这不是标准的读写报文，其作用未知，也无法回读。',
  },
  cautionUnread: { en: 'The present value could not be read. {cause}', zh: '无法读取当前值。{cause}' },
  listenNeedsRtu: {
    badInput: true,
    en: 'A Modbus TCP gateway passes on only the replies to our own requests, so there is nothing to overhear. Use a serial port, or a transparent gateway (rtu+tcp://).',
    zh: 'Modbus TCP 网关只转发对本机请求的应答，无法侦听。请使用串口或透传网关（rtu+tcp://）。',
  },
  listenUnanswered: {
    en: 'The other master asks address {unit}, and no usable reply is heard.',
    zh: '另一个主站在询问地址 {unit}，但没有听到可用的应答。',
  },
  nothingHeard: {
    en: 'No Modbus frame was heard. Check that the other master is polling, and try swapping A and B.',
    zh: '没有听到 Modbus 报文。请确认另一个主站正在轮询，并尝试对调 A、B 线。',
  },
  trafficNotSaved: {
    en: 'The traffic could not be saved to {path} ({detail}). Close the file if Excel has it open, or choose another folder.',
    zh: '无法把报文保存到 {path}（{detail}）。如果文件已在 Excel 中打开请先关闭，或换一个文件夹。',
  },
} satisfies Wording
