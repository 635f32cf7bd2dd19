;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Lbus microdevices and tasks (sections 6.12 and 6.14).

(defconst *findable-cards* '((io . io) (tape . tape) (mti . tape) (gbus . tape))
  "The cards whose slots the loader patches in, each with the name that it knows.")

(defmacro define-lbus-card (name &optional slot)
  "Names the Lbus card in a slot. The loader finds IO, TAPE, MTI and GBUS without one."
  `(declare-lbus-card ',name ,slot))

(defun declare-lbus-card (name slot)
  (putprop name
           (if slot
               (check-number slot 0 31 "A slot")
             (cdr (check-key name *findable-cards* "a card that the loader can find")))
           'lbus-card)
  name)

(defun lbus-device (card subdevice)
  (list (if (symbolp card)
            (or (get card 'lbus-card) (microcode-error "No DEFINE-LBUS-CARD has declared ~S" card))
          (check-number card 0 31 "A card"))
        (check-number subdevice 0 31 "A subdevice")))

(defmicro select-lbus-dev (card subdevice)
  `(microinstruction lbus-dev ,(lbus-device card subdevice)))

(defmicro read-lbus-dev (card subdevice)
  `(microdata abus (microinstruction abus lbus lbus-dev ,(lbus-device card subdevice))))

(defmicro write-lbus-dev (card subdevice datum)
  (obus-code (or datum 'obus) 'write-lbus-dev (lbus-device card subdevice)))

;;; Tasks

(define-flags (dismiss spec dismiss)
              (defer-dismiss-one-cycle spec defer-dismiss)
              (disable-tasking spec disable-tasking))

(defmicro wakeup-task (task)
  `(microinstruction wakeup-task ,(check-choice (number-or-constant task) '(1 2 5 6) "a task that microcode can wake")))

(defmicro write-task-state (task value)
  (obus-code value 'write-task-state (check-number (number-or-constant task) 0 15 "A task")))

(defun control-address (place)
  (cond ((and (consp place) (eq (car place) 'npc-successor)) (list 'npc-successor (control-address (cadr place))))
        ((and place (symbolp place)) place)
        (t (check-number place 0 (1- (system-constant '%cmem-words)) "An address in control memory"))))

(defun task-state (fields)
  "The constant (BUILD-TASK-STATE field value ...), in the form that the linker takes."
  (loop for field in fields by 'cddr do (check-choice field '(cpc npc csp) "a field of a task's state"))
  (let* ((plist (cons nil fields))
         (cpc (control-address (or (get plist 'cpc) (microcode-error "The state of a task needs a CPC")))))
    `(build-task-state ,cpc
                       ,(control-address (or (get plist 'npc) `(npc-successor ,cpc)))
                       ,(check-number (or (get plist 'csp) 15) 0 15 "A CSP"))))
