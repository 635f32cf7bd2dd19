;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The shifter and the tags (sections 6.5, 6.8 and 7.4).

(defun shifter-datum (function operand n-bits bits-over background)
  (or (memq n-bits '(byte-s macro)) (check-number n-bits 1 32 "The width of a byte"))
  (or (memq bits-over '(byte-r macro)) (check-number bits-over 0 31 "The position of a byte"))
  (if (neq (eq n-bits 'macro) (eq bits-over 'macro))
      (microcode-error "The macroinstruction gives both the width and the position of a byte, or neither"))
  (let ((code (with-fields (to-ybus (expand-datum operand))
                           'byte-func function
                           'byte-rotation (if (and (fixp bits-over) (eq function 'ldb)) (logand (- bits-over) 31) bits-over)
                           'byte-size n-bits)))
    (if (eq background 0)
        (make-datum 'alub code)
      (alu-datum (alu-code 'merge (expand-datum background) (make-datum 'alub code))))))

(defun check-within-word (n-bits bits-over)
  (if (and (fixp n-bits) (fixp bits-over) (<= n-bits 32) (< bits-over 32) (> (+ n-bits bits-over) 32))
      (microcode-error "The byte goes past the end of the word")))

(defun extracted-width (datum)
  (and (eq (get (last-statement datum) 'byte-func) 'ldb) (get (last-statement datum) 'byte-size)))

(defmicro strange-ldb (operand n-bits bits-over &optional (background 0))
  (shifter-datum 'ldb operand n-bits bits-over background))

(defmicro ldb (operand n-bits bits-over &optional (background 0))
  (check-within-word n-bits bits-over)
  (shifter-datum 'ldb operand n-bits bits-over background))

(defmicro dpb (operand n-bits bits-over background)
  (check-within-word n-bits bits-over)
  (shifter-datum 'dpb operand n-bits bits-over background))

(defmicro ldb-field (operand field-name &optional background)
  `(ldb ,operand ,@(byte-field field-name) ,@(and background (list background))))

(defmicro dpb-field (operand field-name background)
  `(dpb ,operand ,@(byte-field field-name) ,background))

(defmicro rotate (operand amount)
  `(strange-ldb ,operand 32 ,(if (eq amount 'byte-r) amount (logand (- (check-number amount 0 31 "A rotation")) 31))))

;;; The crocks. The first word has the Abus's tag in bits 7-0, and the complements of the signs of the
;;; Abus and Bbus in bits 8 and 9. The second has some registers.

(defatomicro ybus-crocks-1 (microdata ybus (microinstruction ybus crocks-1)))
(defatomicro ybus-crocks-2 (microdata ybus (microinstruction ybus crocks-2)))
(defatomicro stack-adjustment (ldb ybus-crocks-2 4 0))
(defatomicro byte-r (ldb ybus-crocks-2 5 4))
(defatomicro byte-s (ldb ybus-crocks-2 5 9))
(defatomicro dp-control (ldb ybus-crocks-2 5 16))

(defun crock-byte (code n-bits bits-over background)
  (shifter-datum 'ldb (make-datum 'ybus (with-fields code 'ybus 'crocks-1)) n-bits bits-over background))

(defmicro complemented-sign-bit (operand)
  (let ((datum (expand-datum operand)))
    (if (eq (place-of datum) 'bbus) (crock-byte datum 1 9 0) (crock-byte (to-bus datum 'abus) 1 8 0))))

;;; Reading tags

(defmicro cdr-field (operand &optional (background 0)) (crock-byte (abus-code operand) 2 6 background))
(defmicro cdr-code (operand) `(cdr-field ,operand))
(defmicro high-type-field (operand &optional (background 0)) (crock-byte (abus-code operand) 2 4 background))
(defmicro high-tag-field (operand &optional (background 0)) (crock-byte (abus-code operand) 4 4 background))
(defmicro low-tag-field (operand &optional (background 0)) (crock-byte (abus-code operand) 4 0 background))

(defmicro pointer-field (operand &optional (background 0))
  `(ldb ,(make-datum 'abus (abus-code operand)) 28 0 ,background))

;;; Setting tags

(defmicro set-cdr (operand cdr)
  (retagged operand 'cdr-source (nth (cdr-code-number cdr) *cdr-codes*)))

(defmicro set-type (operand type)
  (check-data-types (list type))
  (retagged operand 'type-source type))

(defun tags-from (form operand &rest fields)
  "An operand, with the tags that some fields choose taken from another datum."
  (let ((source (expand-datum form)))
    (or (memory-bus-p source) (unroutable source "ABUS or BBUS"))
    (alu-datum (code-ending-together
                 source
                 (lexpr-funcall #'retagged operand (loop for field in fields append (list field (place-of source))))))))

(defmicro merge-cdr (operand cdr-background) (tags-from cdr-background operand 'cdr-source))
(defmicro merge-high-tag (operand tag-background) (tags-from tag-background operand 'cdr-source 'type-source))

(defun tag-deposit (tag-code operand &rest fields)
  (alu-datum (code-ending-together tag-code (lexpr-funcall #'retagged (make-datum 'abus (abus-code operand)) fields))))

(defmicro dpb-tag-field (tag pointer)
  (tag-deposit (bbus-code tag) pointer 'cdr-source 'bbus-tag 'type-source 'bbus-tag))

(defmicro dpb-tag-field-high-only (tag fixnum)
  (tag-deposit (bbus-code tag) fixnum 'cdr-source 'bbus-tag 'type-source 'bbus-high-tag))

(defmicro dpb-type-field (tag pointer)
  (tag-deposit (bbus-code tag) pointer 'type-source 'bbus-tag))

(defmicro dpb-cdr-field (tag operand)
  (let ((byte (expand-datum tag)))
    (or (and (eq (place-of byte) 'alub)
             (eq (extracted-width byte) 2)
             (eq (get (last-statement byte) 'byte-rotation) (- 32 6))
             (eq (get (last-statement byte) 'ybus) 'bbus))
        (microcode-error "~S is not bits 7-6 of a Bbus source" tag))
    (tag-deposit (without-fields byte 'ybus 'byte-func 'byte-rotation 'byte-size) operand 'cdr-source 'bbus-tag)))

(defmicro set-low-tag-field (operand tag)
  `(dpb ,operand 28 0 ,(constant-beside (expand-datum operand) (ash (check-number tag 0 15 "A low tag") 28))))
