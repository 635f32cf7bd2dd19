;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The routines that the hardware traps to, and those that the predefined micros call. Every
;;; microcode has them.

(defucode memread
  (start-memory read)
  (return))

(defucode memread-write
  (start-memory read write)
  (return))

(defucode undefined-dispatch
  (signal-error undefined-dispatch))

(defucode check-frame-size
  (if (lesser-pointer b-temp (a-constant %page-words))
      (return)
    (parallel (halt "The frame's size is unreasonable") (return))))

;;; Errors. The host is told the address that trapped, and finds it in the error table.

(defmicro report-trap (request restore-p)
  `(sequential (trap-save)
               (assign %host-argument (logand (pop-control-stack) (b-constant (1- %cmem-words))))
               ,(and restore-p '(call restore-stack-pointer))
               (request-host ,request)
               (next-instruction)))

(defucode error-trap (report-trap %request-error t))
(defucode error-trap-no-restore-stack (report-trap %request-error nil))
(defucode arithmetic-error (report-trap %request-arithmetic-error t))
(defucode-at-loc type-error-trap %trap-0-address (report-trap %request-type-error t))

(defucode-at-loc unused-type-trap (%trap-1-address %trap-3-address)
  (signal-error unhandled-type-trap))

(defucode-at-loc write-violation (%tmc-write-violation-address %ifu-write-violation-address)
  (signal-error write-violation))

;; The standard microcode has no garbage collector.
(defucode-at-loc oldspace-trap %oldspace-address (signal-error pointer-to-oldspace))
(defucode-at-loc gc-write-trap %gc-write-address (signal-error stored-pointer-to-stack))

;;; Backing out of a macroinstruction

;; The adjustment is a signed number of four bits.
(defucode restore-stack-pointer
  (assign b-temp-3 (logxor stack-adjustment (a-constant 8)))
  (assign b-temp-3 (- b-temp-3 (a-constant 8)))
  (assign stack-pointer (- stack-pointer b-temp-3))
  (parallel (clear-stack-adjustment)
            (if (data-type? a-pclsr-top-of-stack dtp-null)
                (drop-through)
              (sequential (assign top-of-stack-a a-pclsr-top-of-stack)
                          (assign a-pclsr-top-of-stack (b-constant (tagged-word 'dtp-null 0))))))
  (parallel (assign top-of-stack top-of-stack-a) (return)))

(defucode enter-escape-function
  (empty-control-stack-and-jump continue-at-a-vma enter-escape-function))

(defucode continue-at-a-vma
  (set-pc a-vma))

(defucode retry-after-sequence-break
  (parallel (trap-no-save) (assign a-vma pc))
  (call-and-return-to restore-stack-pointer enter-escape-function))

(defareg-at-loc a-sequence-breaks #o2017 (fixnum-word 0))

(defucode-at-loc sequence-break-trap %sequence-break-address
  (write-dp-control (logand dp-control (a-constant (logxor #o37 4))))
  (parallel (increment a-sequence-breaks) (next-instruction)))

;;; Virtual memory. These use no temporaries, since they return to the microcode that trapped.

;; The hardware has started to read the entry from the page hash table cache.
(defucode-at-loc map-miss %map-miss-address
  (parallel (trap-save) (declare-memory-timing active-cycle))
  (parallel (write-lru-map memory-data)
            (if map-load-successful
                (drop-through)
              (sequential (write-both-maps (a-constant -1))
                          (request-host %request-page-fault))))
  (trap-restore (nop) (nop)))

(defucode-at-loc instruction-miss %instruction-miss-address
  (start-memory read instruction-fetch)
  (next-instruction))

(defucode-at-loc follow-invisible-pointer %trap-2-address
  (parallel (trap-save) (declare-memory-timing emulator-after-data-cycle) (write-vmass memory-data-held))
  (start-memory read)
  (trap-restore (nop) (nop)))

;;; Entering a function. The caller pushes the arguments and then the function, and sets
;;; B-ARGUMENT-COUNT and A-RETURN-PC.

(defbreg-at-loc b-function #o43)
(defareg-at-loc a-stack-address #o2020)

(defucode function-trap
  (empty-control-stack-and-jump apply-function function-trap))

;; The second word of a symbol or of the host's function has its macrocode, once it has been called.
(defucode apply-function
  (parallel (assign b-function top-of-stack-a)
            (if (data-type? top-of-stack-a dtp-symbol dtp-closure)
                (sequential (memread (1+ top-of-stack-a))
                            (parallel (assign b-function memory-data)
                                      (if (data-type? memory-data dtp-compiled-function)
                                          (goto enter-function)
                                        (drop-through))))
              (drop-through)))
  (request-host %request-link top-of-stack-a)
  (parallel (assign b-function %host-argument) (jump enter-function)))

(defucode enter-function
  (newtop frame-pointer)
  (assign b-temp (- stack-pointer b-argument-count 1))
  (pushval-with-cdr (merge-cdr b-temp a-return-pc))
  (pushval a-return-pc)
  (pushval (set-type b-argument-count dtp-fix))
  (pushval b-function)
  (assign frame-pointer (1+ stack-pointer))
  (if (greater-pointer stack-pointer %stack-buffer-limit) (call dump-stack-page) (drop-through))
  (set-pc (even-pc b-function)))

;;; The stack buffer is a ring, which holds the addresses from %STACK-BUFFER-LOW up. It moves a page at a time.

(defmicro move-stack-buffer (words)
  `(sequential (assign %stack-buffer-low (+ %stack-buffer-low (b-constant ,words)))
               (assign %stack-buffer-limit (+ %stack-buffer-limit (a-constant ,words)))
               (assign %stack-buffer-floor (+ %stack-buffer-floor (a-constant ,words)))))

(defmicro for-each-word-of-page (again &body body)
  `(sequential (assign xbas a-stack-address)
               ,@body
               (increment a-stack-address)
               (if (bit-test a-stack-address (b-constant (1- %page-words))) (goto ,again) (return))))

;; The two pages that share the lowest page's place in the ring are about to be mapped differently.
(defucode unmap-stack-pages
  (parallel (assign a-stack-address %stack-buffer-low) (assign vma obus))
  (write-both-maps (a-constant -1))
  (assign vma (+ %stack-buffer-low (b-constant %stack-buffer-words)))
  (parallel (write-both-maps (a-constant -1)) (return)))

(defucode dump-stack-page
  (error-no-restore-stack (greater-pointer stack-pointer (b-constant (- %stack-end %stack-buffer-words))) stack-overflow)
  (call unmap-stack-pages)
  (move-stack-buffer %page-words)
  (jump dump-stack-words))

(defucode dump-stack-words
  (for-each-word-of-page dump-stack-words
    (assign b-temp-3 (amem (xbas 0)))
    (parallel (start-memory write physical a-stack-address) (assign memory-data b-temp-3))))

(defucode reload-stack-page
  (move-stack-buffer (- %page-words))
  (call-and-return-to unmap-stack-pages reload-stack-words))

(defucode reload-stack-words
  (for-each-word-of-page reload-stack-words
    (start-memory read physical a-stack-address)
    (waiting-for-memory)
    (assign (amem (xbas 0)) memory-data)))
