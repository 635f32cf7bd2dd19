;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The stack, the standard registers and the current frame (sections 7.1 to 7.3).

;; A microinstruction that names no B register reads this one.
(defbreg-at-loc b-zero 0 (fixnum-word 0))
(defbreg-at-loc top-of-stack 1)
(defbreg-at-loc b-temp 2)
(defbreg-at-loc b-temp-2 3)
(defbreg-at-loc b-temp-3 4)
(defbreg-at-loc b-vma 5)
(defbreg-at-loc b-quote-nil #o40 (system-constant '%nil-word))
(defbreg-at-loc b-quote-t #o41 (system-constant '%t-word))

(defareg-at-loc a-temp #o2010)
(defareg-at-loc a-temp-2 #o2011)
(defareg-at-loc a-vma #o2012)
(defareg-at-loc a-pclsr-top-of-stack #o2013 (tagged-word 'dtp-null 0))
(defareg-at-loc quote-nil #o2014 (system-constant '%nil-word))
(defareg-at-loc quote-t #o2015 (system-constant '%t-word))

;;; The stack

(defatomicro top-of-stack-a (amem (stack-pointer 0)))
(defatomicro next-on-stack (amem (stack-pointer -1)))
(defatomicro address-operand (amem (macrocode)))

(defun stack-store-form (offset value)
  `(parallel (assign (amem (stack-pointer ,offset)) ,value)
             (assign top-of-stack obus)
             ,(selectq offset (1 '(increment-stack-pointer)) (-1 '(decrement-stack-pointer)))))

(defmicro pushval-with-cdr (value) (stack-store-form 1 value))
(defmicro newtop-with-cdr (value) (stack-store-form 0 value))
(defmicro pushval (value) (stack-store-form 1 `(set-cdr ,value cdr-next)))
(defmicro newtop (value) (stack-store-form 0 `(set-cdr ,value cdr-next)))
(defmicro pop2push (value) (stack-store-form -1 `(set-cdr ,value cdr-next)))

(defmicro popval ()
  '(parallel top-of-stack (assign top-of-stack next-on-stack) (decrement-stack-pointer)))

;;; The frame

(defatomicro frame-function (amem (frame-pointer -1)))
(defatomicro frame-misc-data (amem (frame-pointer -2)))
(defatomicro frame-return-pc (amem (frame-pointer -3)))
(defatomicro frame-previous-top (amem (frame-pointer -4)))
(defatomicro frame-previous-frame (amem (frame-pointer -5)))

(defatomic-byte-field frame-number-of-args (8 0) frame-misc-data)
(defatomic-byte-field frame-cleanup-bits (7 8) frame-misc-data)
(defatomic-byte-field frame-buffer-underflow-bit (1 8) frame-misc-data)
(defatomic-byte-field frame-unsafe-reference-bit (1 9) frame-misc-data)
(defatomic-byte-field frame-catch-bit (1 10) frame-misc-data)
(defatomic-byte-field frame-bindings-bit (1 11) frame-misc-data)
(defatomic-byte-field frame-trace-bit (1 12) frame-misc-data)
(defatomic-byte-field frame-meter-bit (1 13) frame-misc-data)
(defatomic-byte-field frame-bottom-bit (1 14) frame-misc-data)
(defatomic-byte-field first-part-done (1 15) frame-misc-data)
(defatomic-byte-field frame-argument-format (2 16) frame-misc-data)
(defatomic-byte-field frame-lexpr-called (1 16) frame-misc-data)
(defatomic-byte-field frame-instance-called (1 17) frame-misc-data)
(defatomic-byte-field frame-funcalled (1 18) frame-misc-data)

;; The stack pointer must be from one below the frame pointer to less than a page above it.
(defmicro check-frame-size ()
  '(sequential (assign b-temp (1- frame-pointer))
               (parallel (assign b-temp (- stack-pointer b-temp)) (call check-frame-size))))
